import { extname } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import {
  EXTRA_LAYERS,
  IMAGE_FORMATS,
  MAX_EXPORT_SIDE,
  type ExtraLayer,
  type ImageFormat,
} from '../../export/formats.ts';
import { OPTIONS, optionsIn } from '../../scene/options.ts';
import { checkOutputFile } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addFlag, addPictureFlags, toPictureRequest, toSampler, type PictureFlags } from '../options.ts';
import { formatDuration, printResult, withProgress } from '../output.ts';
import type { RenderRequest } from '../page/jobs.ts';
import { writeOutputParts } from '../write-files.ts';

interface RenderOptions extends PictureFlags {
  out: string;
  sampler: string;
  layers?: ExtraLayer[];
}

function formatOf(path: string): ImageFormat {
  const format = IMAGE_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (!format) throw new InputError(`${path}: the name must end in one of .${IMAGE_FORMATS.join(', .')}.`);
  return format;
}

function parseLayers(text: string): ExtraLayer[] {
  const names = text.split(',').map((name) => name.trim());
  const layers = EXTRA_LAYERS.filter((layer) => names.includes(layer));
  if (layers.length === new Set(names).size) return layers;
  throw new InvalidArgumentError(`Expected some of ${EXTRA_LAYERS.join(',')}.`);
}

async function render(input: string, options: RenderOptions, command: Command): Promise<void> {
  const { out, size, sampler, seed, layers } = options;
  const format = formatOf(out);
  if (layers && format !== 'exr') throw new InputError(`${out}: only an .exr file can hold --layers.`);
  if (Math.max(size.width, size.height) > MAX_EXPORT_SIDE)
    throw new InputError(
      `--size ${size.width}x${size.height}: a side may have ${MAX_EXPORT_SIDE} pixels at most.`,
    );
  const request: RenderRequest = { ...(await toPictureRequest(input, options)), format, layers };
  request.options.sampler = await toSampler(sampler);
  const hasOtherLimit = (options.seconds ?? options.noise) !== undefined;
  if (hasOtherLimit && command.getOptionValueSource('spp') === 'default') delete request.options.samples;
  await checkOutputFile(out, [request.scene.input, request.scene.env]);

  await withHeadless(options.backend, async (headless) => {
    const result = await writeOutputParts(out, headless.inputs, (write) =>
      withProgress('Rendering', (onProgress) => headless.run('render', request, onProgress, write)),
    );
    const report = { ...result, image: undefined };
    const noise = report.noise === undefined ? '' : `${(100 * report.noise).toFixed(1)}% noise, `;
    printResult(
      { out, ...size, sampler, seed, ...report },
      `Wrote ${out}: ${size.width}x${size.height}, ${report.spp} spp with ${sampler}, ${noise}` +
        `in ${formatDuration(report.renderSeconds)} on ${report.device}`,
      options.json,
    );
  });
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('render a scene to an image file')
    .requiredOption('-o, --out <file>', 'a .png (as displayed), or an .exr or .pfm (linear radiance)')
    .option('--layers <names>', `more channels in an .exr: any of ${EXTRA_LAYERS.join(',')}`, parseLayers);
  for (const name of ['seconds', 'noise'] as const) addFlag(command, name, OPTIONS[name]);
  for (const [name, option] of optionsIn('picture')) addFlag(command, name, option);
  addPictureFlags(command, { width: 960, height: 540, samples: 128 }).action(render);
}
