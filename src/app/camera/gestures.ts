import { vec2 } from 'gl-matrix';
import type { Camera } from '../../scene/scene.ts';
import { orbit, pan, zoom } from './moves.ts';

/** A matter of feel: a full turn takes a drag of about 1,000 pixels. */
const ORBIT_RADIANS_PER_PIXEL = 0.006;
/** A matter of feel: a wheel notch of 100 pixels changes the distance by about an eighth. */
const ZOOM_PER_WHEEL_PIXEL = 0.0012;
/** Pixels in one unit of a wheel event, by its `deltaMode`: pixel, line, page. */
const WHEEL_UNIT_PIXELS = [1, 32, 400];
/** A pinch on a trackpad arrives as a wheel event with Ctrl, in much smaller steps. */
const TRACKPAD_PINCH_GAIN = 8;

/** A press that strays no further than this, in CSS pixels, is a click. A finger rolls as it lands. */
export const clickSlop = ({ pointerType }: PointerEvent) => (pointerType === 'mouse' ? 4 : 10);

export interface CameraHandle {
  moveCamera(move: (camera: Camera) => Camera): void;
  /** The CSS pixels that the camera's field of view spans. */
  fieldOfViewPixels(): number;
}

/** Orbit, pan and zoom by mouse, pen and touch. A click's point runs from 0 to 1, from the top left corner. */
export function listenForGestures(
  surface: HTMLElement,
  handle: CameraHandle,
  onClick?: (x: number, y: number) => void,
): void {
  const pointers = new Map<number, vec2>();
  let mayBeClick = false;

  function panBy(dx: number, dy: number): void {
    const pixels = handle.fieldOfViewPixels();
    handle.moveCamera((camera) => pan(camera, -dx / pixels, dy / pixels));
  }

  surface.addEventListener('pointerdown', (event) => {
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    mayBeClick = pointers.size === 1 && event.button === 0;
  });

  surface.addEventListener('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to: vec2 = [event.clientX, event.clientY];
    if (vec2.distance(from, to) <= (mayBeClick ? clickSlop(event) : 0)) return;
    mayBeClick = false;
    pointers.set(event.pointerId, to);
    const [dx, dy] = vec2.subtract(vec2.create(), to, from);
    const otherFinger = [...pointers.values()].find((point) => point !== to);

    if (otherFinger) {
      // The point between two fingers moves half as far as the one that moved.
      panBy(dx / 2, dy / 2);
      const spread = (point: vec2) => Math.max(vec2.distance(point, otherFinger), 1);
      handle.moveCamera((camera) => zoom(camera, spread(from) / spread(to)));
    } else if (event.shiftKey || event.buttons !== 1) {
      panBy(dx, dy);
    } else {
      handle.moveCamera((camera) =>
        orbit(camera, -dx * ORBIT_RADIANS_PER_PIXEL, dy * ORBIT_RADIANS_PER_PIXEL),
      );
    }
  });

  surface.addEventListener('click', ({ clientX, clientY }) => {
    const { left, top, width, height } = surface.getBoundingClientRect();
    if (mayBeClick) onClick?.((clientX - left) / width, (clientY - top) / height);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    surface.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
  surface.addEventListener('contextmenu', (event) => event.preventDefault());

  surface.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      if (event.deltaY === 0) return;
      const pixels =
        event.deltaY * WHEEL_UNIT_PIXELS[event.deltaMode] * (event.ctrlKey ? TRACKPAD_PINCH_GAIN : 1);
      handle.moveCamera((camera) => zoom(camera, Math.exp(pixels * ZOOM_PER_WHEEL_PIXEL)));
    },
    { passive: false },
  );
}
