import { luminance } from '../../core/image.ts';
import { layerOf, type Channel } from './header.ts';

/** Which channels fill red, green and blue. */
export interface ColorSource {
  channels: (Channel | undefined)[];
  /** They are then RY, Y and BY, where RY is (R − Y) / Y. */
  isLumaChroma?: boolean;
}

/** What renderers call the finished picture, among their other layers. */
const MAIN_LAYER = /^$|combined|composite|beauty|rgba/i;

/** The main layer's colour or else another's, in RGB or as luminance and chroma. */
export function findColor(channels: Channel[]): ColorSource | undefined {
  const layers = [...new Set(channels.map(layerOf))].sort();
  for (const layer of [...layers.filter((name) => MAIN_LAYER.test(name)), ...layers]) {
    const named = (pattern: RegExp) =>
      channels.find(
        (channel) => layerOf(channel) === layer && pattern.test(channel.name.slice(layer.length)),
      );
    const rgb = [/^r(ed)?$/i, /^g(reen)?$/i, /^b(lue)?$/i].map(named);
    const lumaChroma = [/^RY$/, /^Y$/, /^BY$/].map(named);
    if (rgb.filter(Boolean).length >= 2) return { channels: rgb };
    if (lumaChroma.every(Boolean)) return { channels: lumaChroma, isLumaChroma: true };
    if (layer === '' && lumaChroma[1] && !named(/^X$/)) return grey(lumaChroma[1]);
  }
}

/** With no names to go by: the first three channels but for alpha, or the first as grey. */
export function guessColor(channels: Channel[]): ColorSource {
  const visible = channels.filter(({ name }) => !/(^|\.)A$/.test(name));
  return visible.length >= 3 ? { channels: visible.slice(0, 3) } : grey(visible[0] ?? channels[0]);
}

function grey(channel: Channel): ColorSource {
  return { channels: [channel, channel, channel] };
}

const REC_709_LUMINANCES = [luminance(1, 0, 0), luminance(0, 1, 0), luminance(0, 0, 1)];

/** In place, given the luminances of the file's primaries. */
export function lumaChromaToRgb(data: Float32Array, [red, green, blue] = REC_709_LUMINANCES): void {
  for (let i = 0; i < data.length; i += 3) {
    const luma = data[i + 1];
    data[i] = (data[i] + 1) * luma;
    data[i + 2] = (data[i + 2] + 1) * luma;
    data[i + 1] = (luma - red * data[i] - blue * data[i + 2]) / green;
  }
}
