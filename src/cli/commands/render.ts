import { mkdir } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError, messageOf } from '../../core/errors.ts';
import { EXTRA_LAYERS, IMAGE_FORMATS, maxSideOf, type ExtraLayer } from '../../export/formats.ts';
import { OPTIONS, optionsIn } from '../../scene/options.ts';
import { planShots, type Shot } from '../../scene/shots.ts';
import { checkVariant } from '../../scene/variants.ts';
import { viewpointOf } from '../../scene/views.ts';
import { checkOutputFile, checkOutputFolder, failOn } from '../files.ts';
import { withHeadless, type Headless } from '../headless.ts';
import { addFlag, addPictureFlags, toPictureRequest, toSampler, type PictureFlags } from '../options.ts';
import { checkPattern, fillIn, isPattern, namesOf } from '../out-pattern.ts';
import { exitStatusOf, formatDuration, printable, printError, printWarnings } from '../output.ts';
import type { RenderRequest } from '../page/render.ts';
import { writeOutputParts } from '../write-files.ts';

const FORMATS = [...IMAGE_FORMATS, 'webm'] as const;

interface RenderOptions extends PictureFlags {
  out: string;
  sampler: string;
  layers?: ExtraLayer[];
}

function formatOf(path: string): RenderRequest['format'] {
  const format = FORMATS.find((name) => extname(path).toLowerCase().replace('jpeg', 'jpg') === `.${name}`);
  if (!format) throw new InputError(`${path}: the name must end in one of .${FORMATS.join(', .')}.`);
  return format;
}

const listOf = (text?: string) => [...new Set(text?.split(',').map((name) => name.trim()))];

/** A variant's own name may be "all", or hold a comma. */
function variantsOf(flag: string | undefined, offered: string[], input: string): string[] {
  if (flag !== undefined && offered.includes(flag)) return [flag];
  const names = flag === 'all' ? offered : listOf(flag);
  for (const name of names) checkVariant(name, offered, input);
  return names;
}

function parseLayers(text: string): ExtraLayer[] {
  const names = text.split(',').map((name) => name.trim());
  const layers = EXTRA_LAYERS.filter((layer) => names.includes(layer));
  if (layers.length === new Set(names).size) return layers;
  throw new InvalidArgumentError(`Expected some of ${EXTRA_LAYERS.join(',')}.`);
}

function checkFlags(inputs: string[], { out, size, layers, view, turntable, camera }: RenderOptions): void {
  const format = formatOf(out);
  if (layers && format !== 'exr') throw new InputError(`${out}: only an .exr file can hold --layers.`);
  if (format === 'webm' && !turntable) throw new InputError(`${out}: a .webm file needs --turntable.`);
  if (camera !== undefined && (view ?? turntable) !== undefined)
    throw new InputError('--camera: it cannot be used with --view or --turntable.');
  if (Math.max(size.width, size.height) > maxSideOf(format))
    throw new InputError(
      `--size ${size.width}x${size.height}: a side may have ${maxSideOf(format)} pixels at most.`,
    );
  const views = listOf(view).map(viewpointOf);
  checkPattern(out, {
    name: inputs.length,
    view: views.length,
    frame: format === 'webm' ? 1 : (turntable ?? 1),
  });
}

async function render(inputs: string[], options: RenderOptions, command: Command): Promise<void> {
  const { out: pattern, sampler, seed, layers, turntable, json } = options;
  checkFlags(inputs, options);
  const format = formatOf(pattern);
  const ownSampler = await toSampler(sampler);
  const hasOtherLimit = (options.seconds ?? options.noise) !== undefined;
  const samples =
    hasOtherLimit && command.getOptionValueSource('spp') === 'default' ? undefined : options.spp;
  const requestOf = async (input: string): Promise<RenderRequest> => {
    const { scene, options: own } = await toPictureRequest(input, options);
    return {
      scene,
      format,
      layers,
      takesOwnSize: command.getOptionValueSource('size') === 'default',
      options: { ...own, samples, sampler: ownSampler, view: undefined, variant: undefined },
    };
  };
  // Faults that need no browser are found before one starts.
  const first = inputs.length === 1 ? (await requestOf(inputs[0])).scene : undefined;
  if (isPattern(pattern)) await checkOutputFolder(dirname(`${pattern.split('{')[0]}_`));
  else await checkOutputFile(pattern, [first?.input, first?.env]);

  const pictures: object[] = [];
  const failures: { input: string; error: string }[] = [];
  const [written, warned] = [new Set<string>(), new Set<string>()];

  async function writeFile(headless: Headless, name: string, shots: Shot[]): Promise<void> {
    const out = fillIn(pattern, { name, ...shots[0].fields });
    // Some file systems ignore case.
    if (written.size === written.add(out.toLowerCase()).size)
      throw new InputError(`${out}: two pictures have this name.`);
    await mkdir(dirname(out), { recursive: true }).catch(failOn(dirname(out)));
    const result = await writeOutputParts(out, headless.inputs, (write) =>
      headless.run('shoot', shots, { progress: 'Rendering', write }),
    );
    printWarnings(result.warnings.filter((own) => warned.size < warned.add(own).size));
    const noise = result.noise === undefined ? '' : `${(100 * result.noise).toFixed(1)}% noise, `;
    const facts = `${result.width}x${result.height}, ${result.spp} spp with ${sampler}, ${noise}in ${formatDuration(result.renderSeconds)}`;
    if (!json) console.log(printable(`Wrote ${out}: ${facts} on ${result.device}`));
    pictures.push({ out, sampler, seed, ...result, image: undefined });
  }

  await withHeadless(options.backend, async (headless) => {
    for (const [index, name] of namesOf(inputs).entries()) {
      const input = inputs[index];
      warned.clear();
      try {
        const variants = variantsOf(
          options.variant,
          await headless.run('openSet', await requestOf(input)),
          input,
        );
        checkPattern(pattern, { variant: variants.length });
        const turns = planShots({ views: listOf(options.view), variants, turntable });
        for (const shots of format === 'webm' ? turns : turns.flat().map((shot) => [shot]))
          await writeFile(headless, name, shots);
      } catch (error) {
        if (inputs.length === 1) throw error;
        printError(error);
        failures.push({ input, error: messageOf(error) });
        process.exitCode = Math.max(Number(process.exitCode ?? 0), exitStatusOf(error));
      }
    }
  });
  if (failures.length > 0) printError(`${failures.length} of ${inputs.length} inputs failed.`);
  const result = {
    ...(pictures.length === 1 && pictures[0]),
    ...(isPattern(pattern) && { pictures, failures }),
  };
  if (json) console.log(printable(JSON.stringify(result)));
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('render scenes to image files')
    .requiredOption(
      '-o, --out <file>',
      'a .png, .jpg, .webp or .webm (as displayed), or an .exr or .pfm (linear radiance); for a set, with {name}, {variant}, {view} or {frame} in it',
    )
    .option('--layers <names>', `more channels in an .exr: any of ${EXTRA_LAYERS.join(',')}`, parseLayers);
  for (const name of ['turntable', 'quality', 'seconds', 'noise'] as const)
    addFlag(command, name, OPTIONS[name]);
  for (const [name, option] of optionsIn('picture')) addFlag(command, name, option);
  addPictureFlags(command, { width: 960, height: 540, samples: 128 }, '<input...>')
    .addHelpText(
      'after',
      '\nFor a set, --view and --variant take lists with commas, and --variant takes all.',
    )
    .action(render);
}
