import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { IMAGE_FORMATS, type ImageFormat } from '../../export/formats.ts';
import type { Look } from '../../render/look.ts';
import { DEFAULT_SAMPLER } from '../../core/samplers.ts';
import type { Backend } from '../browser/backends.ts';
import { checkOutputFile, writeOutputFile } from '../files.ts';
import { withHeadless } from '../headless.ts';
import {
  addLookOptions,
  addSceneOptions,
  backendOption,
  jsonOption,
  samplerOption,
  toSampler,
  toSceneRequest,
  type SceneOptions,
} from '../options.ts';
import { formatDuration, printResult, withProgress } from '../output.ts';

interface RenderOptions extends SceneOptions, Look {
  out: string;
  sampler: string;
  backend: Backend;
  json?: boolean;
}

function formatOf(path: string): ImageFormat {
  const format = IMAGE_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (!format) throw new InputError(`${path}: the name must end in one of .${IMAGE_FORMATS.join(', .')}.`);
  return format;
}

async function render(input: string, options: RenderOptions): Promise<void> {
  const { out, size, spp, sampler, seed, exposure, toneMap } = options;
  const format = formatOf(out);
  const scene = await toSceneRequest(input, options);
  const chosen = await toSampler(sampler);
  await checkOutputFile(out, [scene.input, scene.env]);

  await withHeadless(options.backend, async (headless) => {
    const request = { scene, ...size, spp, sampler: chosen, seed, look: { exposure, toneMap }, format };
    const { image, ...report } = await withProgress('Rendering', (onProgress) =>
      headless.run('render', request, onProgress),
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
    .requiredOption('-o, --out <file>', 'a .png (as displayed), or an .exr or .pfm (linear radiance)')
    .addOption(samplerOption('--sampler <name>', 'visible-normal sampler', DEFAULT_SAMPLER));
  addLookOptions(addSceneOptions(command, { size: '960x540', spp: 128 }))
    .addOption(backendOption())
    .addOption(jsonOption())
    .action(render);
}
