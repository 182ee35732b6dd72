import { EXTRA_LAYERS, MAX_EXPORT_SIDE, type ImageFormat } from '../../export/formats.ts';
import type { Size } from '../../core/image.ts';
import { OPTIONS } from '../../scene/options.ts';
import { NAMED_VIEWS, viewLabel } from '../../scene/views.ts';
import { element } from '../ui/dom.ts';
import type { ExportRequest } from './export-picture.ts';
import type { ViewExport } from './view-exports.ts';

const FORMATS: Record<ImageFormat, string> = {
  png: 'PNG, as displayed',
  jpg: 'JPEG, as displayed',
  webp: 'WebP, as displayed',
  exr: 'EXR, linear radiance',
  pfm: 'PFM, linear radiance',
};
const PRESETS: [label: string, width: number, height: number][] = [
  ['1080p', 1920, 1080],
  ['4K', 3840, 2160],
  ['8K', 7680, 4320],
  ['Square', 2048, 2048],
  ['Portrait', 1080, 1350],
  ['Story', 1080, 1920],
  ['Link card', 1200, 630],
  ['A4 at 300 dpi', 3508, 2480],
];
const FIRST_VIEWS = ['front', 'right', 'three-quarter'];
const DEFAULT_SAMPLES = 64;
const MAX_SAMPLES = 2 ** 20;

interface FormOptions {
  /** What else can be saved, besides a traced picture. */
  others: ViewExport[];
  /** Whether the first of those is offered first. */
  prefersView: boolean;
  /** Whether a picture is on screen, to be saved as it stands. */
  hasPicture: boolean;
  /** Whether it has its full size. Otherwise a new one is offered first. */
  isPictureWhole: boolean;
  size: Size;
  denoise: boolean;
  hasVariants: boolean;
  /** Absent in a view that shows no background. */
  transparent?: { get(): boolean; set(isOn: boolean): void };
}

function menu(options: [value: string, label: string][]): HTMLSelectElement {
  return element('select', {}, ...options.map(([value, label]) => element('option', { value }, label)));
}

function wholeNumber(value: number, max: number): HTMLInputElement {
  return element('input', {
    type: 'number',
    required: true,
    min: '1',
    max: String(max),
    value: String(value),
  });
}

function field(label: string, control: HTMLElement): HTMLElement {
  control.ariaLabel = label;
  return element('label', {}, element('span', { className: 'muted' }, label), control);
}

function checkbox(label: string, checked: boolean) {
  const input = element('input', { type: 'checkbox', checked });
  return { input, row: element('label', { className: 'switch' }, input, label) };
}

/** A menu of common sizes, and the two numbers, each of which follows the other. */
function sizeFields(screen: Size) {
  const presets = [['Screen', screen.width, screen.height] as const, ...PRESETS];
  const preset = menu([
    ...presets.map(([label, width, height]): [string, string] => [label, `${label}, ${width} × ${height}`]),
    ['Custom', 'Custom'],
  ]);
  const width = wholeNumber(screen.width, MAX_EXPORT_SIDE);
  const height = wholeNumber(screen.height, MAX_EXPORT_SIDE);
  preset.onchange = () => {
    const chosen = presets[preset.selectedIndex];
    if (chosen) [, width.value, height.value] = chosen.map(String);
  };
  width.oninput = height.oninput = () => {
    const same = presets.find((own) => own[1] === width.valueAsNumber && own[2] === height.valueAsNumber);
    preset.value = same?.[0] ?? 'Custom';
  };
  return {
    rows: [field('Size', preset), field('Width (px)', width), field('Height (px)', height)],
    read: (): Size => ({ width: width.valueAsNumber, height: height.valueAsNumber }),
  };
}

function setFields(hasVariants: boolean) {
  const views = Object.keys(NAMED_VIEWS).map((view) => ({
    view,
    ...checkbox(viewLabel(view), FIRST_VIEWS.includes(view)),
  }));
  const variants = checkbox('Every variant', hasVariants);
  variants.row.hidden = !hasVariants;
  const frames = wholeNumber(1, OPTIONS.turntable.max);
  const grid = element(
    'div',
    { className: 'export-views', role: 'group', ariaLabel: 'Views' },
    ...views.map(({ row }) => row),
  );
  return {
    fieldset: element('fieldset', {}, grid, variants.row, field('Turntable frames', frames)),
    read: (): ExportRequest['set'] => ({
      views: views.filter(({ input }) => input.checked).map(({ view }) => view),
      hasEveryVariant: variants.input.checked,
      turntable: frames.valueAsNumber > 1 ? frames.valueAsNumber : undefined,
    }),
  };
}

/** The choices of an export. The browser checks the numbers before the form is submitted. */
export function createExportFields({
  others,
  prefersView,
  hasPicture,
  isPictureWhole,
  size,
  denoise,
  hasVariants,
  transparent,
}: FormOptions) {
  const content = menu([
    ['picture', hasPicture ? 'The traced picture' : 'A new render of the scene'],
    ...others.map(({ label }, index): [string, string] => [String(index), label]),
  ]);
  content.autofocus = true;
  if (prefersView) content.selectedIndex = 1;
  const format = menu(Object.entries(FORMATS));
  const source = menu([
    ['screen', 'The one on screen'],
    ['render', 'A new one, at any size'],
    ['set', 'A set of views, as a zip'],
  ]);
  if (!isPictureWhole) source.value = 'render';
  if (!hasPicture) source.options[0].remove();
  const sizes = sizeFields(size);
  const samples = wholeNumber(DEFAULT_SAMPLES, MAX_SAMPLES);
  const denoised = checkbox('Denoise', denoise);
  const layered = checkbox('Albedo, normal and depth layers', false);
  const clear = checkbox('Transparent background', transparent?.get() ?? false);
  clear.input.onchange = () => transparent?.set(clear.input.checked);
  const set = setFields(hasVariants);
  const renderFields = element(
    'fieldset',
    {},
    ...sizes.rows,
    field('Samples/px', samples),
    denoised.row,
    layered.row,
  );
  const pictureFields = element(
    'fieldset',
    {},
    field('Format', format),
    field('Picture', source),
    set.fieldset,
    renderFields,
    ...(transparent ? [clear.row] : []),
  );
  const followMenus = () => {
    pictureFields.hidden = pictureFields.disabled = content.value !== 'picture';
    renderFields.hidden = renderFields.disabled = source.value === 'screen';
    set.fieldset.hidden = set.fieldset.disabled = source.value !== 'set';
    layered.row.hidden = format.value !== 'exr';
  };
  content.onchange = source.onchange = format.onchange = followMenus;
  followMenus();

  return {
    fieldset: element('fieldset', {}, field('Content', content), pictureFields),
    /** Nothing if the choice is a traced picture. */
    readOther: (): ViewExport | undefined => others[content.selectedIndex - 1],
    read(): Pick<ExportRequest, 'format' | 'layers' | 'render' | 'denoise' | 'set'> {
      const isNew = source.value !== 'screen';
      return {
        set: source.value === 'set' ? set.read() : undefined,
        format: format.value as ImageFormat,
        denoise: isNew ? denoised.input.checked : denoise,
        layers: isNew && !layered.row.hidden && layered.input.checked ? EXTRA_LAYERS : [],
        render: isNew ? { ...sizes.read(), samples: samples.valueAsNumber } : undefined,
      };
    },
  };
}
