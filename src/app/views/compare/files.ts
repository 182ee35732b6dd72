import { InputError } from '../../../core/errors.ts';
import type { FloatImage } from '../../../core/image.ts';
import type { ComparisonRecord } from '../../../export/comparison-record.ts';
import { encodeExr } from '../../../export/exr.ts';
import { LOSSLESS_FORMATS } from '../../../export/formats.ts';
import { encodePfm } from '../../../export/pfm.ts';
import { encodePng } from '../../../export/png.ts';
import { colorDifference, latestDifference, type DifferenceMap } from '../../../lab/compare/difference.ts';
import { errorCurves } from '../../../lab/compare/error-curves.ts';
import type { ViewContext, ViewFile } from '../view.ts';
import type { LiveComparison } from './live-comparison.ts';
import { loadedReference } from './loaded-reference.ts';
import { hasReference, pairingOf } from './pictures.ts';

const documents = () => import('../../../export/comparison-files.ts');

type ImageFormat = (typeof LOSSLESS_FORMATS)[number];

const ENCODERS = { exr: encodeExr, pfm: encodePfm };

function asGrey({ width, height, values }: DifferenceMap): FloatImage {
  return {
    width,
    height,
    data: new Float32Array(3 * values.length).map((_, i) => values[Math.floor(i / 3)]),
  };
}

/** What Export offers of a comparison, each file as the comparison stands when it is saved. */
export function filesOf(
  { store, session }: ViewContext,
  live: LiveComparison,
  settings = store.settings,
): ViewFile[] {
  const { pair, look, compare } = settings;
  const { gpuScene, display } = session;
  const loaded = loadedReference(settings);
  const shown = { kind: compare.difference, pairing: pairingOf(settings, loaded) };

  function record(): ComparisonRecord {
    if (!live.shownRun) throw new InputError('The comparison has no samples yet.');
    const { comparison } = live.shownRun;
    const viewing = { display, look, gain: compare.gain, loaded, strip: shown };
    return { comparison, findings: live.findings(settings)!, gpuScene, ...viewing };
  }

  async function curves(): Promise<string> {
    if (!hasReference(settings, loaded))
      throw new InputError('Error curves need a reference: trace or load one.');
    if (!errorCurves(record().comparison, loaded?.image))
      throw new InputError('The error curves have no points yet: they need 3 samples per pixel or more.');
    return (await documents()).curvesFile(record());
  }

  async function side(name: 'a' | 'b', format: ImageFormat): Promise<Uint8Array> {
    const image = { ...record().comparison.latest[name], exposure: look.exposure };
    return format === 'png' ? encodePng(display.toneMap(image, look)) : ENCODERS[format](image);
  }

  async function difference(format: ImageFormat): Promise<Uint8Array> {
    const map = await latestDifference(record().comparison, {
      ...shown,
      loaded: loaded?.image,
      viewing: { display, look },
    });
    return format === 'png' ? encodePng(colorDifference(map, compare.gain)) : ENCODERS[format](asGrey(map));
  }

  const file = (label: string, stem: string, extension: string, create: ViewFile['create']): ViewFile => ({
    label: `${label} (${extension.toUpperCase()})`,
    name: `${pair.a}-vs-${pair.b}-${stem}.${extension}`,
    create,
  });
  const inEveryFormat = (label: string, stem: string, encode: (format: ImageFormat) => Promise<Uint8Array>) =>
    LOSSLESS_FORMATS.map((format) => file(label, stem, format, () => encode(format)));

  return [
    file('Report', 'report', 'html', async () => (await documents()).reportFile(record())),
    file('Convergence strip', 'strip', 'png', async () =>
      (await import('../../../export/strip-figure.ts')).stripFigure(record()),
    ),
    file('Error curves', 'convergence', 'csv', curves),
    ...inEveryFormat('Picture A', 'a', (format) => side('a', format)),
    ...inEveryFormat('Picture B', 'b', (format) => side('b', format)),
    ...inEveryFormat('Difference', `${shown.kind}-${shown.pairing}`, difference),
  ];
}
