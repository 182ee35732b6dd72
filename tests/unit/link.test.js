import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readLink, withoutCustomSampler, writeLink } from '../../src/app/link/format.ts';
import { VERSION_1_BASE } from '../../src/app/link/version-1.ts';
import { defaultSettings, settingsSchema } from '../../src/app/state/settings.ts';
import { InputError } from '../../src/core/errors.ts';

// People hold links like these two. Never change them, or what they must open as.
const PLAIN_V1 = '#v1.eJyrrgUAAXUA-Q';
const FULL_V1 =
  '#v1.eJw1j81OwzAQhF_FmhNIqzRpm4upeoU7EkJCHJxkoVb9J9tJqao8EM_BiyEncNnDaOabnRtSz44h0fvo2BgQemU5Ksgbgk86a-8g3-qqpYZ21bZ9J2QVPzkXlRqq3wkffoLc1zPBqsxRK5NKviknX8PKd8PYZx9BsJyVWbQQuAjKhJN6hayr3TwT0vlakk7ZkhzUxYEQfVbrM_t2JnR-dD0nyJYwab4sOBtUZBCSssFwhFxsAw8gBKVjoXbFOabsLWaC8f5cVP4KPo2RIZuq4CMnb8a1r66a_83PCzhB7ukP8mhSmTJxvxNr7YtOujP8xFancOLIdxP3WzGSWEzTvbiJyHmMTkwPYhabjTh0x5_vw6Y7Yv4FQu-Cyw';

const linkOf = (json) => `#v1.${deflateSync(JSON.stringify(json)).toString('base64url')}`;
const jsonOf = (link) => JSON.parse(inflateSync(Buffer.from(link.slice(4), 'base64url')));

test('a version 1 link that says nothing opens as it always did', async () => {
  const { settings, glsl } = await readLink(PLAIN_V1);
  expect(glsl).toBeUndefined();
  expect(settings).toMatchObject(VERSION_1_BASE);
  // The table is frozen.
  expect(createHash('sha256').update(JSON.stringify(VERSION_1_BASE)).digest('hex')).toMatch(
    /^cb9a1cd732d3a59c/,
  );
});

test('a version 1 link full of changes opens as it always did', async () => {
  const { settings, glsl } = await readLink(FULL_V1);
  expect(glsl).toBe('vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v; } // <b>é</b>');
  expect(settings).not.toHaveProperty('customGlsl');
  expect(settings).toMatchObject({
    scene: 'cornell',
    camera: { position: [0.5, 1, 3.25], target: [0, 1, 0], fov: 40 },
    materials: { 1: { type: 'conductor', metal: 'copper', alphaX: 0.3 } },
    sky: { name: 'dawn', intensity: 1, rotation: 45 },
    bounces: 5,
    view: 'compare',
    sampler: 'bounded',
    pair: { a: 'heitz', b: 'custom' },
    look: { exposure: 1.5, toneMap: 'neutral' },
    resolution: 0.1,
    targetSamples: 4,
  });
});

test('every setting but the pause comes back exactly', async () => {
  const sent = {
    ...defaultSettings(),
    ...(await readLink(FULL_V1)).settings,
    camera: { position: [Math.PI, -1e-7, 1e9 / 7], target: [0.1, 0.2, 0.3], fov: 33.3 },
    sequence: 'hash',
    customGlsl: '// 茶 #&%+ "\\ 🙂\r\n',
  };
  const link = await writeLink({ ...sent, paused: true });
  expect(link).toMatch(/^#v1\.[\w-]+$/);
  const { settings, glsl } = await readLink(link);
  expect({ ...settings, customGlsl: glsl }).toEqual(sent);
});

test('a link is short, and carries the starting GLSL only if a menu has it', async () => {
  const link = await writeLink(defaultSettings());
  expect(link.length).toBeLessThan(100);
  expect(jsonOf(link)).not.toHaveProperty('scene');
  expect(jsonOf(link)).not.toHaveProperty('customGlsl');
  const chosen = await writeLink({ ...defaultSettings(), sampler: 'custom' });
  expect(jsonOf(chosen).customGlsl).toContain('sampleVisibleHemisphere');
});

test('caps stands in wherever a link chose its own GLSL', () => {
  const settings = settingsSchema.parse({
    sampler: 'custom',
    check: { sampler: 'custom' },
    pair: { a: 'custom', b: 'ndf' },
  });
  expect(withoutCustomSampler(settings)).toEqual({
    ...settings,
    sampler: 'caps',
    check: { ...settings.check, sampler: 'caps' },
    pair: { a: 'caps', b: 'ndf' },
  });
});

test('keys that a link lacks take defaults, and unknown ones are ignored', async () => {
  const { settings } = await readLink(linkOf({ later: 1, ['__proto__']: { view: 'check' } }));
  expect(settings.paused).toBe(false);
  expect(settingsSchema.parse({ compare: {}, sky: {}, look: {} })).toEqual(defaultSettings());
  expect(settings.view).toBe('render');
  expect(settings).not.toHaveProperty('later');
});

test('a link cut short anywhere, or with a wrong character, is refused', async () => {
  for (let end = 1; end < FULL_V1.length; end++) {
    await expect(readLink(FULL_V1.slice(0, end))).rejects.toThrow('damaged or cut short');
  }
  for (let at = 4; at < FULL_V1.length - 1; at += 7) {
    const damaged = [...FULL_V1].with(at, FULL_V1[at] === 'A' ? 'B' : 'A').join('');
    await expect(readLink(damaged)).rejects.toThrow(InputError);
  }
});

test.each([
  ['#v2.anything', 'newer Caplight'],
  ['#v0.AAAA', 'damaged'],
  ['#v1.%%%', 'damaged'],
  [linkOf([]), 'damaged'],
  [linkOf(null), 'damaged'],
  [linkOf({ padding: ' '.repeat(2 ** 21) }), 'damaged'],
])('faulty link %#', (link, message) => expect(readLink(link)).rejects.toThrow(message));

test.each([
  ['scene', { scene: '../x' }],
  ['view', { view: 'constructor' }],
  ['bounces', { bounces: 1e6 }],
  ['bounces', { bounces: 1.5 }],
  ['resolution', { resolution: 50 }],
  ['targetSamples', { targetSamples: 0 }],
  ['camera', { camera: { position: [1, 1, 1], target: [1, 1, 1], fov: 40 } }],
  ['camera.fov', { camera: { position: [0, 0, 1], target: [0, 0, 0], fov: 180 } }],
  ['camera.position.0', { camera: { position: [1e39, 0, 1], target: [0, 0, 0], fov: 40 } }],
  ['materials.0.metal', { materials: { 0: { metal: 'toString' } } }],
  ['materials.0.alphaX', { materials: { 0: { alphaX: -1 } } }],
  ['sky.name', { sky: { name: 'elsewhere' } }],
  ['look.exposure', { look: { exposure: 1000 } }],
  ['customGlsl', { customGlsl: 'x'.repeat(65537) }],
])('a link is refused for its %s', (setting, json) =>
  expect(readLink(linkOf(json))).rejects.toThrow(`“${setting}”`),
);
