import type { Store } from '../../state/store.ts';
import { choiceButtons, element, setText } from '../../ui/dom.ts';
import { ZOOM_STEP } from './lens-input.ts';
import type { Lens } from './lens.ts';
import { LAYOUTS, PICTURES, TOOLS, type CompareSettings } from './settings.ts';

function group(ariaLabel: string, className: string, ...children: HTMLElement[]): HTMLElement {
  return element('div', { className: `compare-group ${className}`, role: 'group', ariaLabel }, ...children);
}

const keyHint = (key: string) => element('kbd', { className: 'wide-only', ariaHidden: 'true' }, key);

/** The layout, the picture to flip to, the tool and the zoom. */
export function createToolbar(store: Store, lens: Lens) {
  const layouts = choiceButtons(LAYOUTS, (layout) => store.setIn('compare', { layout }));
  const pictures = choiceButtons(PICTURES, (picture) => store.setIn('compare', { picture }));
  const tools = choiceButtons(TOOLS, (tool) => store.setIn('compare', { tool }));
  const flips = group('Picture to show', 'compare-flips', ...pictures.buttons);
  pictures.buttons.forEach((button, index) => button.prepend(keyHint(String(index + 1))));
  tools.buttons[0].title = 'Drag to orbit the camera, which starts the comparison again (I)';
  tools.buttons[1].title = 'Zoom and pan the pictures, which keeps their samples (I)';

  const zoomButton = (text: string, label: string, onclick: () => void) =>
    element('button', { ariaLabel: label, title: label, onclick }, text);
  const fit = zoomButton('', 'Show the whole picture', () => lens.fit());
  const zoom = group(
    'Zoom',
    'compare-zoom',
    zoomButton('−', 'Zoom out', () => lens.zoomAtCursor(1 / ZOOM_STEP)),
    fit,
    zoomButton('+', 'Zoom in', () => lens.zoomAtCursor(ZOOM_STEP)),
  );

  return {
    element: element(
      'div',
      { className: 'compare-toolbar' },
      group('Layout', '', ...layouts.buttons),
      flips,
      group('What the pointer and the arrow keys move', 'compare-tools', ...tools.buttons),
      zoom,
    ),
    show({ layout, picture, tool }: CompareSettings) {
      layouts.show(layout);
      pictures.show(picture);
      tools.show(tool);
      flips.hidden = layout !== 'flip';
    },
    showZoom() {
      const text = lens.zoom > 1 ? `× ${Number(lens.zoom.toPrecision(2))}` : 'Fit';
      setText(fit, text);
      // Voice control goes by the words that show.
      fit.ariaLabel = `${text}: show the whole picture`;
    },
  };
}
