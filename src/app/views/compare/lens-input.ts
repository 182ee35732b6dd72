import { clamp } from '../../../core/clamp.ts';
import type { Size } from '../../../core/image.ts';
import { ARROWS, type Shortcut } from '../../keys.ts';
import { isInspecting } from '../../state/settings.ts';
import type { ViewContext } from '../view.ts';
import type { Lens, Point } from './lens.ts';

export const ZOOM_STEP = 2;
const SHIFT_STEP_PIXELS = 10;
/** A wheel's notch zooms this much whatever unit it reports, and a trackpad's small steps zoom less. */
const NOTCH = { zoom: 1.4, pixels: 60 };
/** A pinch on a trackpad arrives as a wheel event with Ctrl, in much smaller steps. */
const PINCH_GAIN = 4;

/** Where a pointer is within `frame`. */
export function pointIn(frame: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = frame.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

function wheelZoom({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const notches = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / NOTCH.pixels : deltaY;
  return NOTCH.zoom ** -clamp(ctrlKey ? PINCH_GAIN * notches : notches, -1, 1);
}

/** Gestures on a pane move the lens while inspecting. Otherwise the stage's canvas gets them, for the camera. */
export function listenToPointers(frame: HTMLElement, lens: Lens, { store, canvas }: ViewContext): void {
  const pointers = new Map<number, PointerEvent>();
  const at = (event: MouseEvent) => pointIn(frame, event);
  const gap = (p: MouseEvent, q: MouseEvent) => Math.hypot(p.clientX - q.clientX, p.clientY - q.clientY) || 1;

  frame.onpointerdown = (event) => {
    lens.pointAt(at(event));
    // The canvas captures the pointer, and so gets the rest of the gesture by itself.
    if (!isInspecting(store.settings)) return canvas.dispatchEvent(new PointerEvent(event.type, event));
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  };

  frame.onpointermove = (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return lens.pointAt(at(event));
    pointers.set(event.pointerId, event);
    const otherFinger = [...pointers.values()].find((pointer) => pointer !== event);
    if (otherFinger) {
      const pivot = at(otherFinger);
      return lens.drag(pivot, pivot, gap(event, otherFinger) / gap(before, otherFinger));
    }
    lens.drag(at(before), at(event));
    lens.pointAt(at(event));
  };

  frame.onpointerup = frame.onpointercancel = (event) => pointers.delete(event.pointerId);
  frame.oncontextmenu = (event) => event.preventDefault();

  frame.onwheel = (event) => {
    event.preventDefault();
    if (isInspecting(store.settings)) lens.drag(at(event), at(event), wheelZoom(event));
    else canvas.dispatchEvent(new WheelEvent(event.type, event));
  };
}

/** The camera's keys, put to the lens while inspecting. */
export function lensShortcuts(lens: Lens, pictureSize: () => Size): Shortcut[] {
  const shortcuts: Shortcut[] = [
    {
      keys: Object.keys(ARROWS),
      description: 'Move the cursor',
      run(key, { shiftKey }) {
        const [right, up] = ARROWS[key].map((step) => (shiftKey ? SHIFT_STEP_PIXELS * step : step));
        lens.stepCursor([right, -up], pictureSize());
      },
    },
    { keys: ['+', '='], description: 'Zoom in', run: () => lens.zoomAtCursor(ZOOM_STEP) },
    { keys: ['-'], description: 'Zoom out', run: () => lens.zoomAtCursor(1 / ZOOM_STEP) },
    { keys: ['f'], description: 'Show the whole picture', run: () => lens.fit() },
  ];
  return shortcuts.map((shortcut) => ({ ...shortcut, when: isInspecting }));
}
