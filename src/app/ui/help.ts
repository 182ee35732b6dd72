import type { Shortcut } from '../keys.ts';
import { openDialog } from './dialog.ts';
import { element } from './dom.ts';

type Row = [term: Node | string, description: string];

const MOUSE: Row[] = [
  ['Drag', 'Orbit'],
  ['Right-drag', 'Pan; so does Shift-drag'],
  ['Wheel', 'Zoom'],
  ['Click', 'In Render, pick a surface to edit or to focus on'],
];

const TOUCH: Row[] = [
  ['One finger', 'Orbit'],
  ['Two fingers', 'Pan'],
  ['Pinch', 'Zoom'],
  ['Tap', 'In Render, pick a surface to edit or to focus on'],
];

function section(title: string, rows: Row[]): HTMLElement {
  const cells = rows.flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]);
  return element('section', {}, element('h3', {}, title), element('dl', {}, ...cells));
}

function rowOf({ keys, label, description }: Shortcut): Row {
  return [element('kbd', {}, label ?? keys.join(' ').toUpperCase()), description];
}

export function openHelp(shortcuts: Shortcut[], testDevice: () => void): void {
  const gestures = matchMedia('(pointer: coarse)').matches
    ? section('Touch', TOUCH)
    : section('Mouse', MOUSE);
  const keys = [...new Set(shortcuts.map(({ group }) => group))].map((title) =>
    section(title ?? 'Keys', shortcuts.filter(({ group }) => group === title).map(rowOf)),
  );
  const list = element(
    'div',
    { className: 'help', role: 'region', ariaLabel: 'Controls', tabIndex: 0 },
    gestures,
    ...keys,
  );
  const test = element('button', {}, 'Test this device');
  const example = element('a', { href: 'three.html', target: '_blank' }, 'A three.js scene in Caplight');
  const content = element('div', { className: 'stack' }, list, element('footer', {}, example, test));
  const dialog = openDialog('Controls and shortcuts', content, 'wide');
  test.onclick = () => {
    dialog.close();
    testDevice();
  };
}
