import { labelsOf } from '../lab/compare/sides.ts';
import {
  colorDifference,
  differenceMaps,
  titleOf,
  type DifferenceKind,
  type DifferenceMap,
} from '../lab/compare/difference.ts';
import { errorCurvesWithFlip, type ErrorCurves } from '../lab/compare/error-curves.ts';
import { worstBoxes } from '../lab/compare/insets.ts';
import { describeVerdict } from '../lab/compare/same-image.ts';
import { stripLegend, stripSnapshots } from '../lab/compare/strip.ts';
import { SIDES, type Side } from '../lab/paired-timing.ts';
import { mean } from '../lab/statistics/summary.ts';
import type { ComparisonRecord } from './comparison-record.ts';
import { drawGrid, insetSide, type GridRow } from './figure-grid.ts';

const figure = (value: number) => (value === 0 ? '0' : value.toPrecision(3).replace('-', '−'));

function errorsOf(curves: ErrorCurves | undefined, side: Side, samples: number): string {
  if (!curves) return '';
  const at = curves.samples.indexOf(samples);
  const [error, flip] = [curves.errors[side][at], curves.flip[side][at]];
  return `relMSE ${error === null ? '≈ 0' : figure(error)}   FLIP ${figure(flip ?? 0)}`;
}

function summaryOf({ kind, values }: DifferenceMap): string {
  const average = `mean ${figure(mean(values))}`;
  if (kind !== 'signed' && kind !== 'standardised') return average;
  return `${average}   RMS ${figure(Math.sqrt(mean(values.map((value) => value * value))))}`;
}

/** The strip as one PNG for a paper: A, B, their difference and FLIP at 1, 4, 16… samples and at the last count. */
export async function stripFigure(record: ComparisonRecord): Promise<Uint8Array> {
  const { comparison, gpuScene, display, look, gain, loaded, strip } = record;
  const { latest, options, reference } = comparison;
  const pairing = strip?.pairing ?? 'a-b';
  const kinds: DifferenceKind[] = [!strip || strip.kind === 'flip' ? 'signed' : strip.kind, 'flip'];
  const snapshots = [...stripSnapshots(comparison).filter(({ samples }) => samples < latest.samples), latest];
  const labels = labelsOf(options);

  // A live comparison moves on, so all is read from it before the first wait.
  const verdict = describeVerdict(comparison.verdict(), labels.a, labels.b);
  const truth = loaded?.name ?? `a reference of ${reference?.whole.samples} samples per pixel`;
  const pictures = SIDES.map((side) => snapshots.map((snapshot) => display.toneMap(snapshot[side], look)));
  const [curves, ...maps] = await Promise.all([
    errorCurvesWithFlip(comparison, record, loaded?.image),
    ...kinds.map((kind) =>
      differenceMaps(comparison, snapshots, { kind, pairing, loaded: loaded?.image, viewing: record }),
    ),
  ]);

  const pictureRows = SIDES.map((side, row): GridRow => ({
    label: [side.toUpperCase(), labels[side]],
    cells: snapshots.map(({ samples }, i) => ({
      image: pictures[row][i],
      caption: errorsOf(curves, side, samples),
    })),
  }));
  const differenceRows = kinds.map((kind, row): GridRow => ({
    label: titleOf(kind, pairing, '\n').split('\n'),
    cells: maps[row].map((map) => ({ image: colorDifference(map, gain), caption: summaryOf(map) })),
    legend: stripLegend(kind, gain),
  }));
  return drawGrid({
    columns: snapshots.map(({ samples }) => `${samples} ${samples === 1 ? 'sample' : 'samples'} a pixel`),
    rows: [...pictureRows, ...differenceRows],
    boxes: worstBoxes(
      maps.map((row) => row.at(-1)!),
      insetSide(options),
    ),
    notes: [
      verdict,
      `${gpuScene.scene.name}, ${options.width} × ${options.height} pixels. ` +
        (curves ? `The errors of A and B are against ${truth}; FLIP is LDR-FLIP. ` : '') +
        'The insets are where the last difference is largest on average (upper), and then its FLIP (lower).',
    ],
  });
}
