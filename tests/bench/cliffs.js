// Looks for cliffs: traces scenes with a usual number of something, then with ten times as many.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCli } from '../support/cli.js';

const [WIDTH, HEIGHT, SAMPLES] = [192, 128, 32];
const FLOOR = { shape: 'quad', corner: [-5, 0, 5], u: [10, 0, 0], v: [0, 0, -10] };
const DARK = { color: [0, 0, 0] };
const OCTAHEDRON = `v 1 0 0\nv -1 0 0\nv 0 1 0\nv 0 -1 0\nv 0 0 1\nv 0 0 -1
f 1 3 5\nf 3 2 5\nf 2 4 5\nf 4 1 5\nf 3 1 6\nf 2 3 6\nf 4 2 6\nf 1 4 6`;

/** Calls `make` with the middle and the width of each cell of a grid over the floor. */
function grid(count, height, make) {
  const side = Math.ceil(Math.sqrt(count));
  const along = (cell) => ((cell + 0.5) / side - 0.5) * 10;
  return Array.from({ length: count }, (_, at) =>
    make([along(at % side), height, along(Math.floor(at / side))], 10 / side, at),
  );
}

const gem = (translate, width) => ({ file: 'gem.obj', translate, scale: width / 3 });

/** Sheets above the floor, which the camera looks through. */
const sheets = (count, material) => ({
  materials: { sheet: { type: 'layered', ...material } },
  objects: [
    FLOOR,
    ...Array.from({ length: count }, (_, at) => ({
      ...FLOOR,
      corner: [-5, 1 + at / count, 5],
      material: 'sheet',
    })),
  ],
});

/** What there is many of, the usual number, and the scene. */
const KINDS = [
  [
    'Point lights',
    400,
    (count) => ({
      environment: DARK,
      objects: [FLOOR],
      lights: grid(count, 0.5, (position) => ({ type: 'point', position })),
    }),
  ],
  [
    'Glowing panels',
    400,
    (count) => ({
      environment: DARK,
      materials: { lamp: { type: 'diffuse', emission: [9, 9, 9] } },
      objects: [
        FLOOR,
        ...grid(count, 0.5, (corner, width) => ({
          shape: 'quad',
          corner,
          u: [width / 4, 0, 0],
          v: [0, 0, width / 4],
          material: 'lamp',
        })),
      ],
    }),
  ],
  ['Instances', 5000, (count) => ({ objects: [FLOOR, ...grid(count, 0.1, gem)] })],
  [
    'Materials',
    600,
    (count) => ({
      materials: Object.fromEntries(
        grid(count, 0, (_, __, at) => [`m${at}`, { type: 'layered', roughness: (at + 1) / count }]),
      ),
      objects: [
        FLOOR,
        ...grid(count, 0.2, (place, width, at) => ({ ...gem(place, width), material: `m${at}` })),
      ],
    }),
  ],
  ['Clear cut-out cards', 4, (count) => sheets(count, { opacity: 0, mask: true })],
  ['Panes of glass', 4, (count) => sheets(count, { transmission: 1, roughness: 0 })],
];

const folder = mkdtempSync(join(tmpdir(), 'caplight-cliffs-'));

async function thousandPathsASecond(scene) {
  const camera = { position: [0, 9, 3], target: [0, 0, 0] };
  writeFileSync(join(folder, 'scene.json'), JSON.stringify({ camera, ...scene }));
  const args = `render scene.json --size ${WIDTH}x${HEIGHT} --spp ${SAMPLES} --out out.pfm --json`.split(' ');
  const { status, stdout, stderr } = await runCli(args, { cwd: folder });
  if (status !== 0) throw new Error(stderr);
  return Math.round((WIDTH * HEIGHT * SAMPLES) / JSON.parse(stdout).renderSeconds / 1000);
}

try {
  writeFileSync(join(folder, 'gem.obj'), OCTAHEDRON);
  for (const [name, usual, make] of KINDS) {
    const rates = [];
    for (const count of [usual, 10 * usual])
      rates.push(`${await thousandPathsASecond(make(count))} with ${count}`);
    console.log(`${name}, thousand paths a second: ${rates.join(', ')}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
