import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Slugger from 'github-slugger';
import { expect, test } from 'vitest';
import { PAGES, ROOT, tokensOf } from '../docs/pages.js';

function anchorsOf(page) {
  const slugger = new Slugger();
  return tokensOf(page, 'heading').map(({ tokens }) => slugger.slug(tokens.map(({ text }) => text).join('')));
}

function resolves(page, href) {
  const [path, anchor] = decodeURI(href).split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(PAGES)('the links in %s resolve', (page) => {
  const local = tokensOf(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !URL.canParse(href));
  expect(local.filter((href) => !resolves(page, href))).toEqual([]);
});

test.each(PAGES)('the source files that %s names exist', (page) => {
  // Capitals, as in NAME.glsl, stand for a name of the reader's choice.
  const paths = tokensOf(page, 'codespan').flatMap(
    ({ text }) => text.match(/^(?:src|glsl|scripts|tests(?!\/output))\/[a-z\d/.-]+$/) ?? [],
  );
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('a missing page or heading does not resolve', () => {
  const hrefs = ['scene-file.md#objects', 'scene-file.md#nothing', 'nothing.md'];
  expect(hrefs.map((href) => resolves('docs/page.md', href))).toEqual([true, false, false]);
});
