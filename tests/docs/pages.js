// The manual, as data.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';

export const ROOT = join(import.meta.dirname, '../..');
export const PAGES = [
  'README.md',
  'tests/reference/README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's Markdown tokens of the given types, at any depth. */
export function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** Every block of code, as `{ page, lang, text }`. */
export const BLOCKS = PAGES.flatMap((page) =>
  tokensOf(page, 'code').map(({ lang, text }) => ({ page, lang, text })),
);

export const SCENE_EXAMPLES = BLOCKS.filter(
  ({ lang, text }) => lang === 'json' && text.includes('"objects"'),
);
/** A block with no body only shows the signature. */
export const SAMPLER_EXAMPLES = BLOCKS.filter(
  ({ lang, text }) => lang === 'glsl' && /sampleVisibleHemisphere.*\{/.test(text),
);

/** The `caplight` commands in `text`, each as its arguments. */
export function commandsIn(text) {
  const lines = [...text.matchAll(/^ *(?:npx )?caplight(?= |$)((?:'.*?'|[^#|>\n])*)/gm)];
  return lines.map(([, args]) => args.replaceAll("'", '').match(/\S+/g) ?? []);
}

export const COMMAND_EXAMPLES = BLOCKS.flatMap(({ page, text }) =>
  commandsIn(text).map((args) => ({ page, args, line: args.join(' ') })),
);
