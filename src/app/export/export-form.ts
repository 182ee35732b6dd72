import type { ImageFormat } from '../../export/render-file.ts';
import { samplerLabel, type Sampler } from '../../core/samplers.ts';
import type { Size } from '../../core/image.ts';
import { element } from '../ui/dom.ts';
import type { ExportRequest } from './export-picture.ts';
import type { ViewExport } from './view-exports.ts';

const FORMATS: Record<ImageFormat, string> = {
  png: 'PNG, as displayed',
  exr: 'EXR, linear radiance',
  pfm: 'PFM, linear radiance',
};
const DEFAULT_SAMPLES = 64;
const MAX_SAMPLES = 2 ** 20;

interface FormOptions {
  /** What else can be saved, besides a traced picture. */
  others: ViewExport[];
  samplers: Sampler[];
  /** Whether a picture is on screen, to be saved as it stands. */
  hasPicture: boolean;
  size: Size;
  maxSide: number;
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

/** The choices of an export. The browser checks the numbers before the form is submitted. */
export function createExportFields({ others, samplers, hasPicture, size, maxSide }: FormOptions) {
  const content = menu([
    ['picture', hasPicture ? 'The traced picture' : 'A new render of the scene'],
    ...others.map(({ label }, index): [string, string] => [String(index), label]),
  ]);
  content.autofocus = true;
  if (!hasPicture) content.selectedIndex = 1;
  const format = menu(Object.entries(FORMATS));
  const sampler = menu(samplers.map((own, index) => [String(index), samplerLabel(own)]));
  const source = menu([
    ['screen', 'The one on screen'],
    ['render', 'A new one, at any size'],
  ]);
  if (!hasPicture) source.options[0].remove();
  const width = wholeNumber(size.width, maxSide);
  const height = wholeNumber(size.height, maxSide);
  const samples = wholeNumber(DEFAULT_SAMPLES, MAX_SAMPLES);
  const renderFields = element(
    'fieldset',
    {},
    field('Width (px)', width),
    field('Height (px)', height),
    field('Samples/px', samples),
  );
  const pictureFields = element(
    'fieldset',
    {},
    field('Format', format),
    field('Sampler', sampler),
    field('Picture', source),
    renderFields,
  );
  const followMenus = () => {
    pictureFields.hidden = pictureFields.disabled = content.value !== 'picture';
    renderFields.hidden = renderFields.disabled = source.value === 'screen';
  };
  content.onchange = source.onchange = followMenus;
  followMenus();

  return {
    fieldset: element('fieldset', {}, field('Content', content), pictureFields),
    /** Nothing if the choice is a traced picture. */
    readOther: (): ViewExport | undefined => others[content.selectedIndex - 1],
    read: (): Pick<ExportRequest, 'format' | 'render'> & { sampler: Sampler } => ({
      format: format.value as ImageFormat,
      sampler: samplers[sampler.selectedIndex],
      render:
        source.value === 'render'
          ? { width: width.valueAsNumber, height: height.valueAsNumber, samples: samples.valueAsNumber }
          : undefined,
    }),
  };
}
