import { version } from '../../package.json';
import {
  colorDifference,
  DIFFERENCES,
  latestDifference,
  legendOf,
  titleOf,
  type DifferenceKind,
  type Pairing,
} from '../lab/compare/difference.ts';
import { curveTable, errorCurvesWithFlip } from '../lab/compare/error-curves.ts';
import { SIDES, type Side } from '../lab/paired-timing.ts';
import { OPTIONS } from '../scene/options.ts';
import { labelsOf } from '../lab/compare/sides.ts';
import { formatMilliseconds } from '../core/format.ts';
import { encodeCsv } from '../core/csv.ts';
import type { ComparisonRecord } from './comparison-record.ts';
import { encodeExr } from './exr.ts';
import { encodePng } from './png.ts';
import { comparisonReport, type Figure } from './report.ts';
import { stripFigure } from './strip-figure.ts';

const KINDS = Object.keys(DIFFERENCES) as DifferenceKind[];

async function differenceFigure(
  record: ComparisonRecord,
  kind: DifferenceKind,
  pairing: Pairing = 'a-b',
): Promise<Figure> {
  const { comparison, gain, loaded } = record;
  const map = await latestDifference(comparison, { kind, pairing, loaded: loaded?.image, viewing: record });
  return { title: titleOf(kind, pairing), image: colorDifference(map, gain), legend: legendOf(kind, gain) };
}

function factsOf({
  comparison,
  findings: { frames },
  gpuScene,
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
  const ownSettings = SIDES.flatMap((side): [string, string][] => {
    const settings = comparison.options.own?.[side]?.settings;
    return settings ? [[`${side.toUpperCase()} sets`, describe(settings)]] : [];
  });
  const own =
    comparison.reference &&
    `Caplight’s own, ${comparison.reference.whole.samples} samples per pixel${ownSettings.length > 0 ? ', with none of what A or B sets' : ''}`;
  const frame = (side: Side) => `${side.toUpperCase()} ${formatMilliseconds(frames![side])}`;
  return [
    ['Device', gpuScene.device.name],
    ['Frame time', frames ? `${frame('a')}, ${frame('b')}` : 'not measured'],
    ['Scene', name],
    [
      'Picture',
      `${width} × ${height} pixels, ${comparison.samples} samples per pixel, ${bounces} bounces, seed ${seed}`,
    ],
    ...ownSettings,
    ['Camera', describe(camera)],
    ['Sky', `${image ? `${image.width} × ${image.height} image, ` : ''}${describe(sky)}`],
    [
      'Materials',
      materials.length > 12
        ? String(materials.length)
        : materials.map((material) => describe({ ...material, textures: undefined })).join('; '),
    ],
    ['Display', `${look.exposure} stops, tone map ${OPTIONS.toneMap.choices[look.toneMap]}`],
    ['Reference', loaded?.name ?? own ?? 'none'],
    ['Made by', `Caplight ${version}, ${new Date().toISOString().slice(0, 10)}`],
  ];
}

/** The whole comparison as one HTML file. */
export async function reportFile(record: ComparisonRecord): Promise<string> {
  const { comparison, findings, gpuScene, display, look, loaded } = record;
  const samplers = [comparison.options.a, comparison.options.b];
  const { a, b } = labelsOf(comparison.options);
  const side = (name: Side, label: string) => ({
    title: `${name.toUpperCase()} · ${label}`,
    image: display.toneMap(comparison.latest[name], look),
  });
  const againstReference: Pairing[] = (loaded ?? comparison.reference) ? ['a-reference', 'b-reference'] : [];
  // A live comparison moves on, so all is read from it before the first wait.
  const parts = {
    title: `${a} against ${b}: ${gpuScene.scene.name}`,
    findings,
    sides: { a: side('a', a), b: side('b', b) },
    facts: factsOf(record),
    customSamplers: samplers.filter((sampler) => typeof sampler !== 'string'),
  };
  const [curves, strip, ...differences] = await Promise.all([
    errorCurvesWithFlip(comparison, record, loaded?.image),
    stripFigure(record),
    ...KINDS.map((kind) => differenceFigure(record, kind)),
    ...againstReference.map((pairing) => differenceFigure(record, 'standardised', pairing)),
  ]);
  return comparisonReport({ ...parts, curves, strip, differences });
}

/** Error against samples and seconds. With no reference yet, the header alone. */
export async function curvesFile(record: ComparisonRecord): Promise<string> {
  const { comparison, findings, loaded } = record;
  const curves = await errorCurvesWithFlip(comparison, record, loaded?.image);
  return encodeCsv(curveTable(curves, findings.frames));
}

/** Every file of a comparison, by name. */
export async function comparisonFiles(
  record: ComparisonRecord,
): Promise<Record<string, Uint8Array | string>> {
  const { comparison, display, look } = record;
  const pictures = SIDES.flatMap((side) => [
    [`${side}.png`, encodePng(display.toneMap(comparison.latest[side], look))],
    [`${side}.exr`, encodeExr({ ...comparison.latest[side], exposure: look.exposure })],
  ]);
  const differences = await Promise.all(
    KINDS.map(async (kind) => [
      `difference-${kind}.png`,
      encodePng((await differenceFigure(record, kind)).image),
    ]),
  );
  return {
    'report.html': await reportFile(record),
    'convergence.csv': await curvesFile(record),
    'strip.png': await stripFigure(record),
    ...Object.fromEntries([...pictures, ...differences]),
  };
}
