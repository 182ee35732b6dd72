import { describe, expect, test } from 'vitest';
import { decodeSrgb } from '../../src/core/image.ts';
import { atCorners, binaryStl, close, readModel, textStl } from './fixtures/models.js';

const triangle = (z) => [
  [0, 0, z],
  [1.5, 0, z],
  [0, -0.25, z],
];
const stack = (count) => Array.from({ length: count }, (_, z) => triangle(z));
const FACES = stack(2);
const TEXT = textStl(FACES);
const readStl = (content) => readModel({ 'm.stl': content });

test.each([
  ['binary', binaryStl(FACES)],
  ['binary, whose header starts with "solid"', binaryStl(FACES, 'solid part\n'.padEnd(80))],
  ['binary, whose header looks like UTF-16', binaryStl(FACES, 's\0o\0l\0i\0d\0')],
  ['binary, with padding', Buffer.concat([binaryStl(FACES, 'solid part'), Buffer.alloc(7)])],
  ['binary, with no count', binaryStl(FACES, 'solid part').fill(0, 80, 84)],
  ['text', TEXT],
  ['text in capitals, with CRLF', TEXT.toUpperCase().replaceAll('\n', '\r\n')],
  ['text on one line', TEXT.replaceAll('\n', ' ')],
  ['text in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['text with decimal commas and exponents', TEXT.replaceAll('1.5', '1,5').replaceAll('0.25', '2.5E-001')],
  ['text of two solids with odd names', textStl([FACES[0]], 'my vertex') + textStl([FACES[1]], 'facet #2')],
])('an STL is read with Z up and not turned: %s', async (_, content) => {
  const { parts, warnings, isZUp } = await readStl(content);
  expect(parts.map(({ mesh }) => atCorners(mesh, 'positions'))).toEqual([FACES.flat()]);
  expect([parts[0].material, warnings, isZUp]).toEqual([undefined, [], true]);
});

test.each([
  ['ends after 19 of its 20 faces', binaryStl(stack(20), 'solid').subarray(0, -9), 19],
  ['what follows its 1 faces', binaryStl(FACES).fill(1, 80, 81), 1],
  ['without "endsolid"', TEXT.slice(0, TEXT.lastIndexOf('vertex')), 1],
  ['skipped 1 of 2', TEXT.replace('1.5', 'nan'), 1],
])('an STL opens with the warning "%s"', async (warning, content, faces) => {
  const { parts, warnings } = await readStl(content);
  expect([parts[0].mesh.indices.length, warnings]).toEqual([3 * faces, [expect.stringContaining(warning)]]);
});

test.each([
  ['ends after 10 of its 20 faces', binaryStl(stack(20)).subarray(0, -500)],
  ['cut short or damaged', '<html></html>'],
  ['cut short or damaged', 'Not a model. '.repeat(99)],
  ['no faces', textStl([])],
  ['no faces', binaryStl([])],
])('an STL is refused with "%s"', async (cause, content) => {
  await expect(readStl(content)).rejects.toThrow(new RegExp(`^m\\.stl: .*${cause}`));
});

describe('the colours of a binary STL', () => {
  const MAGICS = 'COLOR=\x00\xff\x00\xff';
  test.each([
    ["in VisCAM's way", '', [0xfc00, 0], [1, 0, 0], Array(3).fill(decodeSrgb(0.8))],
    ["in Magics' way", MAGICS, [0x7c00, 0x8000], [0, 0, 1], [0, 1, 0]],
    ['in the header alone', MAGICS, [0, 0], [0, 1, 0], [0, 1, 0]],
  ])('are read %s', async (_, header, attributes, ...colors) => {
    const [{ mesh, material }] = (await readStl(binaryStl(FACES, header, attributes))).parts;
    expect(atCorners(mesh, 'colors')).toEqual(colors.flatMap((rgb) => Array(3).fill(close([...rgb, 1]))));
    expect(material.type).toBe('layered');
  });

  test('are not made up from padding', async () => {
    expect((await readStl(binaryStl(FACES, '', [0x2020, 0x2020]))).parts[0].mesh.colors).toBeUndefined();
  });
});
