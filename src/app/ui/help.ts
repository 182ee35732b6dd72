import type { Shortcut } from '../shortcuts.ts';
import { openDialog } from './dialog.ts';
import { element } from './dom.ts';

const GESTURES = [
  ['Click', 'Render: edit a surface’s material, or focus on it'],
  ['Drag', 'Orbit'],
  ['Right-drag, Shift-drag', 'Pan (two fingers on a touch screen)'],
  ['Wheel, pinch', 'Zoom'],
];

export function openHelp(shortcuts: Shortcut[]): void {
  const list = element('dl');
  const addRow = (term: Node | string, description: string) =>
    list.append(element('dt', {}, term), element('dd', {}, description));
  for (const [gesture, description] of GESTURES) addRow(gesture, description);
  for (const { keys, label, description } of shortcuts) {
    addRow(element('kbd', {}, label ?? keys.join(' ').toUpperCase()), description);
  }
  openDialog('Controls and shortcuts', list);
}
