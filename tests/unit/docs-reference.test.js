// The parts of the manual that follow from the source. `npm run schema` writes them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { shortcutTable } from '../../src/app/shortcuts.ts';
import { createProgram } from '../../src/cli/main.ts';
import { PARAMETERS } from '../../src/scene/material-parameters.ts';
import { optionsIn } from '../../src/scene/options.ts';
import { PAGES, ROOT } from '../docs/pages.js';

const code = (text) => `\`${text}\``;
const capital = (text) => text[0].toUpperCase() + text.slice(1);

function table(heads, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [heads, heads.map(() => '-'), ...rows].map(line).join('\n');
}

/** Each distinct flag, with the commands that take it and their defaults. */
function flagRows() {
  const rows = new Map();
  for (const command of createProgram().commands) {
    for (const flag of command.options.filter(({ negate }) => !negate)) {
      const id = flag.long + flag.description;
      const row = rows.get(id) ?? { flag, commands: [], defaults: new Set() };
      row.commands.push(command.name());
      if (flag.defaultValue !== undefined)
        row.defaults.add(flag.defaultValueDescription ?? flag.defaultValue);
      rows.set(id, row);
    }
  }
  return [...rows.values()];
}

function flagCells({ flag, defaults }, option) {
  const text = option?.help ?? flag.description.replace(/: heitz.*/, '');
  const fallback = defaults.size > 0 ? [...defaults].join(' or ') : option?.default;
  const value =
    flag.argChoices?.join('|') ??
    /<(.*)>/.exec(flag.flags)?.[1].replace(/^[a-z]+/, (word) => word.toUpperCase());
  return [code([flag.long, value].join(' ').trim()), capital(text) + (fallback ? ` (${fallback})` : '')];
}

const optionOf = (flag, ...scopes) =>
  optionsIn(...scopes).find(
    ([name, { help }]) => name === flag.attributeName() && flag.description.startsWith(help),
  );
const SHARED_SCOPES = ['scene', 'picture', 'look'];

const PARTS = {
  options() {
    const rows = flagRows().filter(({ flag }) => optionOf(flag, ...SHARED_SCOPES));
    const cells = rows.map((row) => {
      const [name, option] = optionOf(row.flag, ...SHARED_SCOPES);
      const [flag, meaning] = flagCells(row, option);
      return [flag, code(name), option.scope === 'scene' ? 'scene' : 'renderer', meaning];
    });
    return table(['Flag', 'Key', 'Of the', 'Meaning (default)'], cells);
  },
  flags() {
    const rows = flagRows().filter(({ flag }) => !optionOf(flag, ...SHARED_SCOPES));
    const cells = rows.map((row) => [
      row.commands.length > 4 ? 'Most' : row.commands.join(', '),
      ...flagCells(row),
    ]);
    return table(['Command', 'Flag', 'Meaning (default)'], cells);
  },
  shortcuts() {
    const groups = new Map();
    for (const { group, keys, label, description } of shortcutTable({}, {}))
      groups.set(group, [
        ...(groups.get(group) ?? []),
        `${code(label ?? keys.join(' ').toUpperCase())} ${description}.`,
      ]);
    return [...groups].map(([group, keys]) => `- **${group}:** ${keys.join(' ')}`).join('\n');
  },
  materials() {
    const cells = PARAMETERS.map(([name, { defaults, help }]) => {
      const types = Object.keys(defaults);
      const values = new Set(
        Object.values(defaults).flatMap((value) =>
          value === null ? [] : JSON.stringify(value).replaceAll(',', ', '),
        ),
      );
      const owners = types.length === 4 ? 'any' : types.join(', ');
      return [
        code(name) + (owners === 'layered' ? '' : ` (${owners})`),
        [...values].map(code).join(', '),
        help,
      ];
    });
    return table(['Key', 'Default', 'Meaning'], cells);
  },
};

const listing = (path) => `\`\`\`glsl\n${readFileSync(join(ROOT, path), 'utf8')}\`\`\``;

const GENERATED = /(?<=<!--generated:([\w/.]+)-->)[^]*?(?=<!--end-->)/g;
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

test.each(PAGES.filter((page) => textOf(page).match(GENERATED)))('%s is up to date', async (page) => {
  const filepath = join(ROOT, page);
  const text = textOf(page).replace(GENERATED, (_, name) => `\n\n${PARTS[name]?.() ?? listing(name)}\n\n`);
  await expect(await format(text, { ...(await resolveConfig(filepath)), filepath })).toMatchFileSnapshot(
    filepath,
  );
});

test('the manual has a place for every part', () => {
  const names = PAGES.flatMap((page) => [...textOf(page).matchAll(GENERATED)].map(([, name]) => name));
  expect(names).toEqual(expect.arrayContaining(Object.keys(PARTS)));
});
