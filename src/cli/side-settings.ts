import { InvalidArgumentError } from 'commander';
import type { SideSettings } from '../lab/compare/sides.ts';
import { OPTIONS, optionsIn, type Option } from '../scene/options.ts';
import { oneOf } from '../scene/schema-parts.ts';
import { parseValue } from './options.ts';

export type SideFlags = SideSettings & { sampler?: string };

const KEYS = new Map<string, Option>([
  ...optionsIn('scene', 'staging', 'picture'),
  ['camera', OPTIONS.camera],
  ['env', { scope: 'job', type: 'text', help: 'a sky' }],
]);

/** Adds one KEY=VALUE of `--set-a` or `--set-b`. A key may be spelled as its flag is. */
export function parseSetting(text: string, earlier: SideFlags = {}): SideFlags {
  const [, spelled, value] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  if (value === undefined) throw new InvalidArgumentError('Expected KEY=VALUE, such as bounces=2.');
  const key = spelled.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const option = KEYS.get(key);
  if (option) return { ...earlier, [key]: option.type === 'sampler' ? value : parseValue(value, option) };
  throw new InvalidArgumentError(
    optionsIn('look').some(([name]) => name === key)
      ? `The lab compares radiance, before ${key} acts on it. Render both pictures, and use diff.`
      : `Expected ${oneOf([...KEYS.keys()])} as the key.`,
  );
}
