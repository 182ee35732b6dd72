import { describe, expect, test } from 'vitest';
import { trianglesOf } from './fixtures/meshes.js';
import { atCorners, close, PNG, readModel } from './fixtures/models.js';

const VERTICES = 'v 0 0 0\nv 1.5 0 0\nv 1.5 1 0\nv 0 1 0\n';
const SQUARE = `${VERTICES}f 1 2 3 4\n`;
const CORNERS = [0, 0, 0, 1.5, 0, 0, 1.5, 1, 0, 0, 0, 0, 1.5, 1, 0, 0, 1, 0];
const readObj = (content, others) => readModel({ 'm.obj': content, ...others });
const meshOf = async (content) => (await readObj(content)).parts[0].mesh;

describe('OBJ geometry', () => {
  test.each([
    ['plain text', SQUARE],
    ['no last line end', SQUARE.trim()],
    ['a byte-order mark and CRLF', `\ufeff${SQUARE.replaceAll('\n', '\r\n')}`],
    ['CR', SQUARE.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${SQUARE}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(SQUARE, 'utf16le').swap16()],
    ['tabs and indents', SQUARE.replaceAll(' ', '\t ').replaceAll('\n', ' \n\n  ')],
    ['continued lines', `g a \\\n b\n${VERTICES.replace(' 1.5', ' \\\n1.5')}f 1 2\\\r\n3 \\ \n 4`],
    ['comments', `# C:\\models\\\n${VERTICES.replaceAll('\n', ' # 1 2 3\n')}f 1 2 3 4#5`],
    ['negative indices', `${VERTICES}f -4 -3 -2 -1\nv 9 9 9`],
    ['faces before vertices', `f 1 2 3 4\n${VERTICES}`],
    ['no-break spaces', SQUARE.replaceAll(' ', '\u00a0')],
    ['weights', `${VERTICES.replaceAll('\n', ' 1.0\n')}f 1 2 3 4`],
    ['exponents', SQUARE.replace('1.5', '+.15E+001').replace('1.5', '150.e-2')],
    ['decimal commas', SQUARE.replaceAll('.', ',')],
    ['empty and zero slots', `${VERTICES}f 1// 2/ 3/0/0 4//`],
    ['groups, and smoothing without normals', `o a\ng b c\ns 1\n${VERTICES}f 1 2 3\ng d\ns off\nf 1 3 4`],
  ])('reads %s', async (_, content) => {
    const { parts, warnings } = await readObj(content);
    expect(atCorners(parts[0].mesh, 'positions').flat()).toEqual(CORNERS);
    const { normals, uvs, colors } = parts[0].mesh;
    expect([warnings, parts[0].material, normals ?? uvs ?? colors]).toEqual([[], undefined, undefined]);
  });

  test('gives each corner its own UV and normal, with v from the top', async () => {
    const mesh = await meshOf(
      `${VERTICES}vt 0.25 0.25 0\nvt 1\nvn 0 0 1\nvn 0 1 0\nf 1/1/1 2/2/1 3/-2/-1\nf 1/2 3/1 4/1`,
    );
    expect(atCorners(mesh, 'uvs').flat()).toEqual([
      0.25, 0.75, 1, 1, 0.25, 0.75, 1, 1, 0.25, 0.75, 0.25, 0.75,
    ]);
    expect(atCorners(mesh, 'normals').flat()).toEqual([0, 0, 1, 0, 0, 1, 0, 1, 0, ...Array(9).fill(0)]);
  });

  test.each(['1 0.2 0', '255 51 0', '1 0.2 0 1'])(
    'reads the vertex colour %s, and white for none',
    async (color) => {
      const { parts } = await readObj(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3`);
      expect(atCorners(parts[0].mesh, 'colors').flat()).toEqual(
        close([1, 1, 1, 1, 1, 0.033105, 0, 1, 1, 1, 1, 1]),
      );
      expect(parts[0].material).toMatchObject({ type: 'layered', color: [1, 1, 1] });
    },
  );

  test('splits a polygon with a hole, whose outline runs twice along a bridge', async () => {
    const points = ['0 0', '3 0', '3 3', '0 3', '1 1', '1 2', '2 2', '2 1'];
    const mesh = await meshOf(`${points.map((point) => `v ${point} 0\n`).join('')}f 1 2 3 4 1 5 6 7 8 5`);
    const areas = trianglesOf(mesh).map(({ area }) => Math.abs(area[2]));
    expect([areas.length, areas.reduce((a, b) => a + b)]).toEqual([8, 8]);
  });

  test.each([
    ['l 1 2 3\np 4\nsparkle on', 'skipped lines, points, the unknown statement "sparkle"'],
    ['cstype bezier\nsurf 0 1 0 1 1 2 3 4\nend', 'skipped free-form surfaces'],
    ['f 1 2', 'skipped 1 of 2 faces'],
    ...['nan', '-1.#IND', '1e39', '1x', ''].map((z) => [`v 0 0 ${z}\nf 1 2 5`, 'skipped 1 of 2 faces']),
  ])('keeps the rest, and warns of %j', async (extra, warning) => {
    const { parts, warnings } = await readObj(SQUARE + extra);
    expect(atCorners(parts[0].mesh, 'positions').flat()).toEqual(CORNERS);
    expect(warnings).toEqual([expect.stringContaining(`m.obj: ${warning}`)]);
  });

  test('does without normals that the file names but lacks', async () => {
    const { parts, warnings } = await readObj(`${VERTICES}f 1//1 2//2 3//3`);
    expect([parts[0].mesh.normals, warnings]).toEqual([undefined, [expect.stringContaining('normals')]]);
  });

  test.each([
    ['no faces', `${VERTICES}l 1 2\np 3`],
    ['no faces', '<html></html>'],
    ['line 5: a face uses vertex 5, but there are 4', `${VERTICES}f 1 2 5\nf 1 2 3`.replaceAll('\n', '\r\n')],
    ['line 6: a face uses vertex 0', `${VERTICES}f 1 \\\n0 2`],
    ['vertex -5', `${VERTICES}f 1 2 -5`],
    ['vertex 4294967297', `${VERTICES}f 2 3 4294967297`],
    ['not a number', `${VERTICES}f 1 2 x`],
    ['50004 corners', `${VERTICES}f${' 1 2 3 4'.repeat(12_501)}`],
  ])('refuses a file: %s', async (cause, content) => {
    await expect(readObj(content)).rejects.toThrow(new RegExp(`^m\\.obj: .*${cause}`));
  });
});

describe('OBJ libraries', () => {
  const RED = 'newmtl red\nKd 1 0 0\n';
  const using = (library, name = 'red') => `${library}\nusemtl ${name}\n${SQUARE}`;

  test('makes one part of each material, wherever its faces lie', async () => {
    const { parts } = await readObj(
      `mtllib a.mtl b c.mtl\n${VERTICES}f 1 2 3\nusemtl red\nf 1 2 4\nusemtl Material #2\nf 1 3 4\nusemtl red\nf 2 3 4`,
      { 'a.mtl': RED, 'b c.mtl': 'newmtl Material #1\nKd 0\nnewmtl Material #2\nKd 0.5' },
    );
    expect(
      parts.map(({ mesh, material }) => [
        trianglesOf(mesh).map(({ points }) => points.join(' ')),
        material?.color,
      ]),
    ).toEqual([
      [['0,0,0 1.5,0,0 1.5,1,0'], undefined],
      [
        ['0,0,0 1.5,0,0 0,1,0', '1.5,0,0 1.5,1,0 0,1,0'],
        [1, 0, 0],
      ],
      [['0,0,0 1.5,1,0 0,1,0'], [0.5, 0.5, 0.5]],
    ]);
  });

  test.each([
    ['quotes and backslashes', using('mtllib ".\\My lib\\é.MTL"'), { 'My lib/é.MTL': RED }],
    ['UTF-16', using('mtllib a.mtl'), { 'a.mtl': Buffer.from(`\ufeff${RED}`, 'utf16le') }],
    [
      'a code page',
      using('mtllib a.mtl', 'rëd'),
      { 'a.mtl': Buffer.from(RED.replace('red', 'rëd'), 'latin1') },
    ],
    ['another case', using('mtllib a.mtl', 'RED'), { 'a.mtl': RED }],
    ['no mtllib', using(''), { 'm.mtl': RED }],
  ])('finds a material despite %s', async (_, content, others) => {
    const { parts, warnings } = await readObj(content, others);
    expect([parts[0].material.color, warnings]).toEqual([[1, 0, 0], []]);
  });

  test.each([
    [/^old\.mtl: .*without its materials/, {}, undefined],
    [/^old\.mtl: .*m\.mtl is used instead/, { 'm.mtl': RED }, [1, 0, 0]],
    [/no MTL file defines "red"/, { 'old.mtl': 'newmtl blue' }, undefined],
    [/^gone\.png: .*without this texture/, { 'old.mtl': `${RED}map_Kd gone.png\nmap_d gone.png` }, [1, 0, 0]],
    [/^a\.png: not a PNG/, { 'old.mtl': `${RED}map_Kd a.png`, 'a.png': 'text' }, [1, 0, 0]],
    [/not rendered: disp/, { 'old.mtl': `${RED}disp h.png` }, [1, 0, 0]],
    [/invisible/, { 'old.mtl': `${RED}d 0` }, [1, 0, 0]],
  ])('warns once: %s', async (warning, others, color) => {
    const { parts, warnings } = await readObj(using('mtllib old.mtl'), others);
    expect([parts[0].material?.color, warnings]).toEqual([color, [expect.stringMatching(warning)]]);
  });
});

describe('MTL', () => {
  const BLENDER = "# Blender 4.2.0 MTL File: 'a.blend'\n";
  const images = { 'lib/a b.png': PNG, 'lib/2.png': PNG, 'lib/wall_nrm.png': PNG };
  const materialOf = async (statements, header = '') => {
    const library = `${header}newmtl a\n${statements.replaceAll('; ', '\n')}`;
    const model = await readObj(`mtllib lib/a.mtl\nusemtl a\n${SQUARE}`, { 'lib/a.mtl': library, ...images });
    expect(model.warnings).toEqual([]);
    return model.parts[0].material;
  };

  test.each([
    [
      'Kd 0.1 0,2 0.3 # 4; Ks 0 0 0; Ke 20 10 5',
      { type: 'diffuse', color: [0.1, 0.2, 0.3], emission: [20, 10, 5] },
    ],
    ['Kd 2 -1 1; Ks 1 1 1; illum 1', { type: 'diffuse', color: [1, 0, 1] }],
    [
      'Ks 0.25 0.125 0; Ns 30; Ni 1',
      { specular: 0.5, specularColor: [1, 0.5, 0], roughness: 0.5, ior: 1.5, metallic: 0 },
    ],
    ['Kd 0.01; Ks 0.9 0.8 0.7; illum 5', { metallic: 1, color: [0.9, 0.8, 0.7] }],
    ['Pr 0.3; Pm 0.7; Ns 900; Ni 1.4', { roughness: 0.3, metallic: 0.7, specular: 1, ior: 1.4 }],
    ['Pr 1; Ps 0.25', { sheenColor: [0.25, 0.25, 0.25] }],
    [
      'Pr 1; Pc 0.5; Pcr 0.1; aniso 0.8; anisor 0.25',
      { clearcoat: 0.5, clearcoatRoughness: 0.1, anisotropy: 0.8, anisotropyRotation: 90 },
    ],
    ['d 0.25; Tr 0.25', { opacity: 0.25 }],
    ['Tr 0.25', { opacity: 0.75 }],
    ['Tr 1', { type: 'diffuse' }],
    ['illum 4; Tf 1 1 1; Ni 1', { type: 'diffuse' }],
    ['illum 4; d 0.25', { transmission: 0.75, roughness: 0 }],
    [
      'illum 7; Kd 0; Ks 1; Ni 2.5; Tf 0.1 0.05 0.1',
      { transmission: 1, volume: true, ior: 2.5, color: [1, 0.5, 1], metallic: 0 },
    ],
    [
      'Kd 0.5; map_Kd a b.png',
      { color: [0.5, 0.5, 0.5], textures: { color: { image: { name: 'lib/a b.png' } } } },
    ],
    ['Kd 0 0 0; map_Kd 2.png; map_Ke 2.png', { color: [1, 1, 1], emission: [1, 1, 1] }],
    [
      'map_Kd -s 2 4 1 -o 0.5 -0.25 -clamp on -mm 0 1 2.png',
      { textures: { color: { transform: [2, 0, 0.5, 0, 4, -2.75], wrap: ['clamp', 'clamp'] } } },
    ],
    ['bump 2.png -bm 3', { textures: { bump: { scale: 3, unit: 'texel' } } }],
    ['bump wall_nrm.png -bm 0.5', { textures: { normal: { scale: 0.5 } } }],
    [
      'map_Pr 2.png; map_Pm "a b.png"',
      { roughness: 1, metallic: 1, textures: { roughness: {}, metallic: {} } },
    ],
    ['map_Kd 2.png; map_d a b.png', { opacity: 1, textures: { opacity: {} } }],
  ])('reads %s', async (statements, expected) => {
    expect(await materialOf(statements)).toMatchObject(expected);
  });

  test.each([
    ['Ns 250; Ks 0.5; Ka 1; illum 2', { roughness: 0.5, specular: 1, specularColor: [1, 1, 1], metallic: 0 }],
    ['Kd 0.2; Ks 0.5; Ka 0.75; illum 3', { metallic: 0.75, color: [0.2, 0.2, 0.2] }],
    ['d 0.5; illum 9', { opacity: 0.5 }],
    ['Pr 0.1; Tf 0.5 0.5 0.5', { transmission: 0.5, roughness: 0.1 }],
    [
      'Kd 0.8; map_Kd 2.png; map_Ns 2.png; map_refl 2.png; map_Bump -bm 2 2.png',
      { color: [1, 1, 1], roughness: 1, metallic: 1, textures: { normal: { scale: 2 } } },
    ],
  ])('reads %s as Blender means it', async (statements, expected) => {
    expect(await materialOf(statements, BLENDER)).toMatchObject(expected);
  });

  test("reads Rhino's colours as sRGB paint", async () => {
    const paint = await materialOf('Kd 0 0.5 1; Ks 1 1 1; Ns 0', '# Rhino\n');
    expect(paint.color).toEqual([0, expect.closeTo(0.214, 3), 1]);
    expect(await materialOf('Kd 0 0 0; Ks 1 1 1', '# Rhino\n')).toMatchObject({
      metallic: 0,
      color: [0, 0, 0],
    });
    expect((await readObj(`# Rhino\n${SQUARE}`)).isZUp).toBe(true);
  });

  test('takes opacity from alpha alone where map_d is the colour image', async () => {
    const { opacity, textures } = await materialOf('map_Kd 2.png; map_d .\\2.png');
    expect([opacity, Object.keys(textures)]).toEqual([1, ['color']]);
  });
});
