import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { IMAGE_FORMATS, type ImageFormat } from '../../export/formats.ts';
import { optionsIn } from '../../scene/options.ts';
import { checkOutputFile, writeOutputFile } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addFlag, addPictureFlags, toPictureRequest, toSampler, type PictureFlags } from '../options.ts';
import { formatDuration, printResult, withProgress } from '../output.ts';

interface RenderOptions extends PictureFlags {
  out: string;
  sampler: string;
}

function formatOf(path: string): ImageFormat {
  const format = IMAGE_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (!format) throw new InputError(`${path}: the name must end in one of .${IMAGE_FORMATS.join(', .')}.`);
  return format;
}

async function render(input: string, options: RenderOptions): Promise<void> {
  const { out, size, sampler, seed } = options;
  const format = formatOf(out);
  const request = await toPictureRequest(input, options);
  request.options.sampler = await toSampler(sampler);
  await checkOutputFile(out, [request.scene.input, request.scene.env]);

  await withHeadless(options.backend, async (headless) => {
    const { image, ...report } = await withProgress('Rendering', (onProgress) =>
      headless.run('render', { ...request, format }, onProgress),
    );
    // A model's textures are known only now.
    await checkOutputFile(
      out,
      headless.inputs.map((file) => ({ file })),
    );
    await writeOutputFile(out, headless.take(image));
    printResult(
      { out, ...size, sampler, seed, ...report },
      `Wrote ${out}: ${size.width}x${size.height}, ${report.spp} spp with ${sampler}, ` +
        `in ${formatDuration(report.renderSeconds)} on ${report.device}`,
      options.json,
    );
  });
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('render a scene to an image file')
    .requiredOption('-o, --out <file>', 'a .png (as displayed), or an .exr or .pfm (linear radiance)');
  for (const [name, option] of optionsIn('picture')) addFlag(command, name, option);
  addPictureFlags(command, { width: 960, height: 540, samples: 128 }).action(render);
}
