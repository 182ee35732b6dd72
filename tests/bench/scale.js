// How loading and tracing grow from 100 thousand triangles to a million. docs/figures.md explains the figures.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { TorusKnotGeometry } from 'three';
import { BACKENDS } from '../../dist/cli/index.js';
import { OUTPUT, printRow, SIZE, withServer } from './harness.js';

/** Segments along the knot and round it. Each cell is two triangles. */
const KNOTS = [
  [625, 80],
  [2000, 250],
];

const { backend } = program
  .name('npm run bench:scale --')
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();

function plyOf({ attributes: { position }, index }) {
  const faces = Buffer.alloc((13 * index.count) / 3, 3);
  index.array.forEach((vertex, at) =>
    faces.writeUInt32LE(vertex, 13 * Math.floor(at / 3) + 1 + 4 * (at % 3)),
  );
  const header = [
    'ply\nformat binary_little_endian 1.0',
    `element vertex ${position.count}\nproperty float x\nproperty float y\nproperty float z`,
    `element face ${index.count / 3}\nproperty list uchar uint vertex_indices\nend_header\n`,
  ];
  return Buffer.concat([Buffer.from(header.join('\n')), Buffer.from(position.array.buffer), faces]);
}

/** The peaks of the page's process and the graphics process, added up. Only Linux tells. */
async function peakMegabytes(browser) {
  if (process.platform !== 'linux') return NaN;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1] * 1024e-6;
  // The browser keeps smaller renderers too, for itself and as spares.
  const largest = (kind) => Math.max(...processInfo.filter(({ type }) => type === kind).map(peakOf));
  return largest('renderer') + largest('GPU');
}

mkdirSync(OUTPUT, { recursive: true });
const addresses = KNOTS.map(([along, round]) => {
  const name = `${2 * along * round}.ply`;
  writeFileSync(join(OUTPUT, name), plyOf(new TorusKnotGeometry(0.65, 0.22, along, round)));
  return `/tests/output/bench/${name}`;
});

await withServer([], async (inBrowser) => {
  const measure = (address) =>
    inBrowser(backend, async ({ call, browser, device }) => {
      const { load, trace, stall } = await call('scale', 'loadAndTrace', address, SIZE);
      return { device, row: [load, trace, stall, await peakMegabytes(browser)] };
    });
  // The server compiles its modules on first use, which must not pad the smaller load.
  console.log((await measure(addresses[0])).device);
  const [small, large] = [(await measure(addresses[0])).row, (await measure(addresses[1])).row];
  printRow('Triangles', ['Load, s', '16 samples, s', 'Longest stall, s', 'Peak memory, MB']);
  printRow('100,000', small);
  printRow('1,000,000', large);
  printRow(
    'times as much',
    large.map((value, column) => value / small[column]),
  );
});
