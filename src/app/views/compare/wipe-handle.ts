import { clamp } from '../../../core/clamp.ts';
import { ARROWS } from '../../keys.ts';
import type { Store } from '../../state/store.ts';
import { element } from '../../ui/dom.ts';
import { pointIn } from './lens-input.ts';
import type { CompareSettings } from './settings.ts';

const KEY_STEP = 0.02;
const ENDS: Record<string, number> = { Home: 0, End: 1 };

/** The line between A and B within `frame`: a slider for pointer and keyboard. */
export function addWipeHandle(frame: HTMLElement, store: Store): (settings: CompareSettings) => void {
  const handle = element('div', {
    className: 'compare-wipe',
    role: 'slider',
    tabIndex: 0,
    ariaLabel: 'Wipe between A and B',
  });
  const moveTo = (share: number) => store.setIn('compare', { wipe: Number(clamp(share, 0, 1).toFixed(3)) });

  handle.onpointerdown = (event) => {
    event.stopPropagation();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = (event) => {
    if (handle.hasPointerCapture(event.pointerId)) moveTo(pointIn(frame, event)[0]);
  };
  handle.onkeydown = (event) => {
    const arrow = ARROWS[event.key.toLowerCase()];
    const share = arrow ? store.settings.compare.wipe + KEY_STEP * (arrow[0] + arrow[1]) : ENDS[event.key];
    if (share === undefined) return;
    event.preventDefault();
    moveTo(share);
  };
  frame.append(handle);

  return ({ layout, wipe }) => {
    const percent = String(Math.round(100 * wipe));
    Object.assign(handle, {
      hidden: layout !== 'wipe',
      ariaValueNow: percent,
      ariaValueText: `${percent}% A`,
    });
    frame.style.setProperty('--wipe', `${100 * wipe}%`);
  };
}
