import { vec2 } from 'gl-matrix';
import type { Pair } from '../../../lab/explain/geometry.ts';
import { clickSlop } from '../../camera/gestures.ts';
import { ARROWS } from '../../keys.ts';

interface Drag {
  /** Takes the pointer's travel since the press, in pixels. */
  move(travel: Pair): void;
  tap?(): void;
}

/** Calls `start` at each press by mouse, pen or finger, and tells its result what follows. */
export function listenForDrags(target: HTMLElement, start: (press: PointerEvent) => Drag): void {
  let held: { press: PointerEvent; drag: Drag; hasMoved: boolean } | undefined;
  target.onpointerdown = (press) => {
    if (press.button !== 0 || !press.isPrimary) return;
    target.setPointerCapture(press.pointerId);
    held = { press, drag: start(press), hasMoved: false };
  };
  target.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (pointerId !== held?.press.pointerId) return;
    const travel: Pair = [clientX - held.press.clientX, clientY - held.press.clientY];
    held.hasMoved ||= vec2.length(travel) > clickSlop(held.press);
    if (held.hasMoved) held.drag.move(travel);
  };
  target.onpointerup = target.onpointercancel = ({ pointerId, type }) => {
    if (pointerId !== held?.press.pointerId) return;
    if (type === 'pointerup' && !held.hasMoved) held.drag.tap?.();
    held = undefined;
  };
}

/** Makes `target` focusable, and keeps its arrow keys from the page's shortcuts. */
export function listenForArrows(target: HTMLElement, nudge: (right: number, up: number) => void): void {
  target.tabIndex = 0;
  target.dataset.arrowKeys = '';
  target.onkeydown = (event) => {
    const arrow = ARROWS[event.key.toLowerCase()];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    nudge(...arrow);
  };
}
