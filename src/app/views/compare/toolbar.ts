import type { Store } from '../../state/store.ts';
import { element, setPressed, setText } from '../../ui/dom.ts';
import { ZOOM_STEP } from './lens-input.ts';
import type { Lens } from './lens.ts';
import { LAYOUTS, PICTURES, TOOLS, type CompareSettings } from './settings.ts';

function group(ariaLabel: string, ...children: HTMLElement[]): HTMLElement {
  return element('div', { className: 'compare-group', role: 'group', ariaLabel }, ...children);
}

/** A button for each value of one setting. */
function createSwitch(
  store: Store,
  key: keyof CompareSettings,
  name: string,
  table: Record<string, { label: string }>,
) {
  const values = Object.keys(table);
  const buttons = values.map((value) =>
    element('button', { onclick: () => store.setIn('compare', { [key]: value }) }, table[value].label),
  );
  return {
    buttons,
    element: group(name, ...buttons),
    show: (settings: CompareSettings) =>
      buttons.forEach((button, i) => setPressed(button, values[i] === settings[key])),
  };
}

const keyHint = (key: string) => element('kbd', { className: 'wide-only', ariaHidden: 'true' }, key);

/** The layout, the picture to flip to, the tool and the zoom. */
export function createToolbar(store: Store, lens: Lens) {
  const layouts = createSwitch(store, 'layout', 'Layout', LAYOUTS);
  const pictures = createSwitch(store, 'picture', 'Picture to show', PICTURES);
  const tools = createSwitch(store, 'tool', 'What the pointer and the arrow keys move', TOOLS);
  pictures.buttons.forEach((button, index) => button.prepend(keyHint(String(index + 1))));
  pictures.element.classList.add('compare-flips');
  tools.buttons[0].title = 'Drag to orbit the camera, which starts the comparison again (I)';
  tools.buttons[1].title = 'Zoom and pan the pictures, which keeps their samples (I)';
  tools.element.classList.add('compare-tools');

  const zoomButton = (text: string, label: string, onclick: () => void) =>
    element('button', { ariaLabel: label, title: label, onclick }, text);
  const fit = zoomButton('', 'Show the whole picture', () => lens.fit());
  const zoom = group(
    'Zoom',
    zoomButton('−', 'Zoom out', () => lens.zoomAtCursor(1 / ZOOM_STEP)),
    fit,
    zoomButton('+', 'Zoom in', () => lens.zoomAtCursor(ZOOM_STEP)),
  );
  zoom.classList.add('compare-zoom');

  return {
    element: element(
      'div',
      { className: 'compare-toolbar' },
      layouts.element,
      pictures.element,
      tools.element,
      zoom,
    ),
    show(settings: CompareSettings) {
      for (const { show } of [layouts, pictures, tools]) show(settings);
      pictures.element.hidden = settings.layout !== 'flip';
    },
    showZoom() {
      const text = lens.zoom > 1 ? `× ${Number(lens.zoom.toPrecision(2))}` : 'Fit';
      setText(fit, text);
      // Voice control goes by the words that show.
      fit.ariaLabel = `${text}: show the whole picture`;
    },
  };
}
