import { element } from '../ui/dom.ts';

const RESTING = 'Point at a setting, or touch it, for a hint.';

/** A line at the panel's foot with the hint of the control in use, since keys and fingers raise no tooltip. */
export function showHints(panel: HTMLElement): void {
  // A screen reader has the same text as each control's description.
  const line = element('p', { className: 'panel-hint', ariaHidden: 'true' }, RESTING);
  const show = ({ target }: Event) => {
    line.textContent = (target as Element).closest<HTMLElement>('.lil-controller')?.title ?? RESTING;
  };
  panel.addEventListener('pointerover', show);
  panel.addEventListener('focusin', show);
  panel.append(line);
}
