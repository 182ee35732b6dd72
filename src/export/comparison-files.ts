import { version } from '../../package.json';
import type { FloatImage } from '../core/image.ts';
import type { Timer } from '../gpu/timer.ts';
import type { Comparison } from '../lab/compare/comparison.ts';
import {
  colorDifference,
  differenceMap,
  DIFFERENCES,
  legendOf,
  PAIRINGS,
  type DifferenceKind,
  type Pairing,
} from '../lab/compare/difference.ts';
import { curveTable, errorCurves } from '../lab/compare/error-curves.ts';
import type { FrameTiming } from '../lab/compare/frame-timing.ts';
import { describeVerdict } from '../lab/compare/same-image.ts';
import { describeRatio, SIDES, type Side } from '../lab/paired-timing.ts';
import type { Display } from '../render/display.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import { OPTIONS, type Look } from '../scene/options.ts';
import { samplerLabel } from '../core/samplers.ts';
import { encodeCsv } from '../core/csv.ts';
import { encodeExr } from './exr.ts';
import { encodePng } from './png.ts';
import { comparisonReport, type Figure } from './report.ts';

/** A comparison with at least one sample, and all that its files say about it. */
export interface ComparisonRecord {
  comparison: Comparison;
  timing: FrameTiming;
  timer: Timer['kind'];
  gpuScene: GpuScene;
  display: Display;
  look: Look;
  /** Of the difference images. */
  gain: number;
  /** The user's own reference. */
  loaded?: { name: string; image: FloatImage };
}

const KINDS = Object.keys(DIFFERENCES) as DifferenceKind[];

function differenceFigure(record: ComparisonRecord, kind: DifferenceKind, pairing: Pairing = 'a-b'): Figure {
  const { comparison, gain, loaded } = record;
  return {
    title: `${PAIRINGS[pairing].label}: ${DIFFERENCES[kind].label.toLowerCase()}`,
    image: colorDifference(differenceMap(comparison, kind, pairing, loaded?.image), gain),
    legend: legendOf(kind, gain),
  };
}

function factsOf({
  comparison,
  timing,
  timer,
  gpuScene,
  display,
  look,
  loaded,
}: ComparisonRecord): [string, string][] {
  const { width, height, seed = 0 } = comparison.options;
  const { name, bounces, camera, materials, environment } = gpuScene.scene;
  const numbers = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(5)) : value;
  const describe = (value: unknown) =>
    JSON.stringify(value, numbers).replace(/[{}"]/g, '').replace(/[,:]/g, '$& ');
  const { image, ...sky } = environment;
  const own = comparison.reference && `Caplight’s own, ${comparison.reference.whole.samples} samples a pixel`;
  const frame = (side: Side) => `${side.toUpperCase()} ${timing.frameMilliseconds(side).toPrecision(3)} ms`;
  return [
    ['Device', gpuScene.device.name],
    ['Timer', `${timer === 'gpu' ? 'GPU timer query' : 'fenced wall clock'}, ${timing.rounds} rounds`],
    ['Frame time', timing.rounds > 0 ? `${frame('a')}, ${frame('b')} (medians)` : 'not measured'],
    ['Scene', name],
    [
      'Picture',
      `${width} × ${height} pixels, ${comparison.samples} samples a pixel, ${bounces} bounces, seed ${seed}`,
    ],
    ['Camera', describe(camera)],
    ['Sky', `${image ? `${image.width} × ${image.height} image, ` : ''}${describe(sky)}`],
    [
      'Materials',
      materials.length > 12
        ? String(materials.length)
        : materials.map((material) => describe({ ...material, textures: undefined })).join('; '),
    ],
    ['Display', `${display.stopsOf(look)} stops, tone map ${OPTIONS.toneMap.choices[look.toneMap]}`],
    ['Reference', loaded?.name ?? own ?? 'none'],
    ['Made by', `Caplight ${version}, ${new Date().toISOString().slice(0, 10)}`],
  ];
}

/** The whole comparison as one HTML file. */
export function reportFile(record: ComparisonRecord): string {
  const { comparison, timing, gpuScene, display, look, loaded } = record;
  const samplers = [comparison.options.a, comparison.options.b];
  const [a, b] = samplers.map(samplerLabel);
  const side = (name: Side, label: string) => ({
    title: `${name.toUpperCase()} · ${label}`,
    image: display.toneMap(comparison.latest[name], look),
    frameMilliseconds: timing.frameMilliseconds(name),
  });
  const againstReference: Pairing[] = (loaded ?? comparison.reference) ? ['a-reference', 'b-reference'] : [];
  return comparisonReport({
    title: `${a} against ${b}: ${gpuScene.scene.name}`,
    verdicts: [
      describeVerdict(comparison.verdict(), a, b),
      timing.ratio ? describeRatio(timing.ratio, a, b) : 'The frame times have not been measured yet.',
    ],
    sides: { a: side('a', a), b: side('b', b) },
    differences: [
      ...KINDS.map((kind) => differenceFigure(record, kind)),
      ...againstReference.map((pairing) => differenceFigure(record, 'standardised', pairing)),
    ],
    curves: errorCurves(comparison, loaded?.image),
    facts: factsOf(record),
    customSamplers: samplers.filter((sampler) => typeof sampler !== 'string'),
  });
}

/** Error against samples and seconds. With no reference yet, the header alone. */
export function curvesFile({ comparison, timing, loaded }: ComparisonRecord): string {
  const curves = errorCurves(comparison, loaded?.image) ?? { samples: [], errors: { a: [], b: [] } };
  return encodeCsv(
    curveTable(curves, { a: timing.frameMilliseconds('a'), b: timing.frameMilliseconds('b') }),
  );
}

/** Every file of a comparison, by name. */
export function comparisonFiles(record: ComparisonRecord): Record<string, Uint8Array | string> {
  const { comparison, display, look } = record;
  const pictures = SIDES.flatMap((side) => [
    [`${side}.png`, encodePng(display.toneMap(comparison.latest[side], look))],
    [`${side}.exr`, encodeExr(comparison.latest[side])],
  ]);
  const differences = KINDS.map((kind) => [
    `difference-${kind}.png`,
    encodePng(differenceFigure(record, kind).image),
  ]);
  return {
    'report.html': reportFile(record),
    'convergence.csv': curvesFile(record),
    ...Object.fromEntries([...pictures, ...differences]),
  };
}
