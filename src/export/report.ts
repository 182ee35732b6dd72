import { ACCENTS, cssColor, cssGradient } from '../core/colors.ts';
import type { ByteImage } from '../core/image.ts';
import type { Legend } from '../lab/compare/difference.ts';
import type { ErrorCurves } from '../lab/compare/error-curves.ts';
import { errorLines } from '../lab/compare/error-lines.ts';
import type { Findings } from '../lab/compare/findings.ts';
import { SIDES, type Side } from '../lab/paired-timing.ts';
import type { CustomSampler } from '../core/samplers.ts';
import { logPlot } from './log-plot.ts';
import { Markup, markup } from './markup.ts';
import { encodePng } from './png.ts';
import style from './report.css?raw';

export interface Figure {
  title: string;
  image: ByteImage;
  legend?: Legend;
}

export interface ReportParts {
  title: string;
  findings: Findings;
  sides: Record<Side, Figure>;
  differences: Figure[];
  curves?: ErrorCurves;
  /** A PNG. */
  strip: Uint8Array;
  /** The device and the settings. */
  facts: [name: string, value: string][];
  customSamplers: CustomSampler[];
}

const ERROR_LABEL = 'relative mean squared error';

function dataUrl(png: Uint8Array): string {
  const characters = Array.from(png, (byte) => String.fromCharCode(byte));
  return `data:image/png;base64,${btoa(characters.join(''))}`;
}

function figure({ title, image, legend }: Figure, color = 'inherit'): Markup {
  const key =
    legend &&
    markup`<div class="ramp" style="background:${cssGradient(legend.ramp)}"></div>
      <div class="scale"><span>${legend.low}</span><span>${legend.unit}</span><span>${legend.high}</span></div>`;
  return markup`<figure><figcaption style="color:${color}">${title}</figcaption>
    <img src="${dataUrl(encodePng(image))}" alt="${title}">${key}</figure>`;
}

function convergence(curves: ErrorCurves, times: Findings['frames']): Markup {
  const bySamples = errorLines(curves, 'errors');
  const bySeconds = times ? errorLines(curves, 'errors', times) : [];
  const flip = errorLines(curves, 'flip');
  return markup`<h2>Convergence</h2>
    <div class="pair">
      ${logPlot(bySamples, 'samples per pixel', ERROR_LABEL)}${logPlot(bySeconds, 'seconds', ERROR_LABEL)}
      ${logPlot(flip, 'samples per pixel', 'mean LDR-FLIP, as displayed')}
    </div>
    <p class="note">A right sampler’s error keeps falling. A wrong one’s levels off.
      FLIP counts the reference’s noise too, so it flattens a little for both.</p>`;
}

/** One HTML file that needs no other, and runs no script. */
export function comparisonReport(parts: ReportParts): string {
  const { title, findings, sides, differences, curves, strip, facts, customSamplers } = parts;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(style)}</style>
<h1>${title}</h1>
${[findings.image, findings.time].map(({ sentence, standing }) => markup`<p class="verdict">${sentence}</p><p class="note standing">${standing}</p>`)}
${findings.warnings.map((warning) => markup`<p class="warning">Warning: ${warning}</p>`)}
<div class="pair">${SIDES.map((side) => figure(sides[side], cssColor(ACCENTS[side])))}</div>
<h2>Differences</h2>
<div class="pair">${differences.map((difference) => figure(difference))}</div>
<p class="note">Over its standard error, the difference of two right samplers is plain noise. A patch of one colour is a bias.</p>
<h2>As the samples grow</h2>
<img class="strip" src="${dataUrl(strip)}" alt="A, B and their differences at 1, 4, 16 and more samples per pixel">
${curves && convergence(curves, findings.frames)}
<h2>Device and settings</h2>
<table>${facts.map(([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`)}</table>
${customSamplers.map(({ name, glsl }) => markup`<h2>${name}</h2><pre>${glsl}</pre>`)}
</html>
`.source;
}
