import { expect, test } from 'vitest';
import { FileSet } from '../../src/loaders/file-set.ts';
import { parseSceneFile } from '../../src/loaders/scene-text.ts';

const parse = (text) => parseSceneFile(Buffer.from(text), 's.json');

const TYPED = `// A room
{
  "name": "Diffuse // not a\u00a0comment",
  "environment":\u00a0{ "sky": "Studio", },
  "materials": {
    "Gold": { "type": "CONDUCTOR", "metal": "Gold" }, /* it's "shiny" */
    "Wall": { "type": "Layered", "backFace": "Hidden" },
  },
  "objects": // the things
  [{ "shape": "Sphere", "material": "Gold" }, { "shape": "Mesh", "file": "Box.OBJ" },],
  "lights": [{ "type": "Point", "position": [0, 1, 0,] }],
  "render": { "sequence": "Hash" },
}`;

test('a scene file may have comments, trailing commas and listed names in any case', async () => {
  expect(await parse(TYPED)).toMatchObject({
    name: 'Diffuse // not a\u00a0comment',
    environment: { sky: 'studio' },
    materials: { Gold: { type: 'conductor', metal: 'gold' }, Wall: { type: 'layered', backFace: 'hidden' } },
    objects: [
      { shape: 'sphere', material: 'Gold' },
      { shape: 'mesh', file: 'Box.OBJ' },
    ],
    lights: [{ type: 'point', position: [0, 1, 0] }],
    render: { sequence: 'hash' },
  });
});

test('such a file is known for a scene among others', async () => {
  const files = Object.entries({ 'Box.OBJ': 'v', 's.json': TYPED }).map(([path, text]) => [
    path,
    Buffer.from(text),
  ]);
  expect((await FileSet.from(files)).scenes).toEqual(['s.json', 'Box.OBJ']);
});

test.each([
  ['{\r\n  "name": "a"\r\n  "objects": []\r\n}', 'line 3, column 3: expected a comma, found "objects"'],
  ['// note\n{ "objects": [\n', 'line 3, column 1: expected a closing ], found the end of the file'],
  ['{ objects: [] }', 'line 1, column 3: expected a number, true, false, or text in straight double quotes'],
  ['{ "name": "C:\\models" }', 'line 1, column 11: expected text in which each backslash is doubled'],
  ['{ "objects": [,] }', 'line 1, column 15: expected a value, found ,'],
  ['{ "objects": [] } }', 'line 1, column 19: expected the end of the file, found }'],
  ['// only a note', 'line 1, column 15: expected a value'],
])('the syntax error in %j has its place', async (text, message) => {
  await expect(parse(text)).rejects.toThrow(`s.json: not valid JSON at ${message}`);
});

test('a name that is not listed is shown as it was typed', async () => {
  await expect(parse('{ "objects": [{ "shape": "Ball" }] }')).rejects.toThrow(/"sphere".*found "Ball"/);
});
