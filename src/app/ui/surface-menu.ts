import { byId, element } from './dom.ts';

/** In CSS pixels, from the point and from the stage's edges. */
const MARGIN = 14;

export interface SurfaceMenu {
  title: string;
  /** From 0 to 1, from the canvas's top left corner. */
  point: [x: number, y: number];
  actions: Record<string, () => void>;
}

/** A mark on the picture, and buttons beside it. Escape, or a click or the focus elsewhere, closes it. */
export function openSurfaceMenu(canvas: HTMLElement, { title, point, actions }: SurfaceMenu): () => void {
  const open = new AbortController();
  const buttons = Object.entries(actions).map(([label, act]) => {
    const onclick = () => {
      close();
      act();
    };
    return element('button', { onclick }, label);
  });
  const menu = element(
    'div',
    { className: 'surface-menu', role: 'group', ariaLabel: `Surface: ${title}` },
    element('strong', { title }, title),
    ...buttons,
  );
  const mark = element('div', { className: 'surface-mark' });

  function close(): void {
    open.abort();
    if (menu.contains(document.activeElement)) canvas.focus();
    menu.remove();
    mark.remove();
  }

  canvas.parentElement!.append(mark, menu);
  const { clientHeight } = canvas.parentElement!;
  const [x, y] = [point[0] * canvas.clientWidth, canvas.offsetTop + point[1] * canvas.clientHeight];
  // The panel may float over the canvas's right edge; the notices keep clear of it too.
  const { offsetLeft, offsetWidth } = byId('notices');
  const left = Math.max(
    offsetLeft,
    Math.min(x - menu.offsetWidth / 2, offsetLeft + offsetWidth - menu.offsetWidth),
  );
  const fitsBelow = y + menu.offsetHeight + 2 * MARGIN < clientHeight;
  const top = fitsBelow ? y + MARGIN : y - MARGIN - menu.offsetHeight;
  Object.assign(mark.style, { left: `${x}px`, top: `${y}px` });
  Object.assign(menu.style, { left: `${left}px`, top: `${top}px` });
  buttons[0].focus();

  const listening = { signal: open.signal, capture: true };
  for (const type of ['pointerdown', 'focusin'])
    document.addEventListener(type, ({ target }) => menu.contains(target as Node) || close(), listening);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && close(), listening);
  window.addEventListener('resize', close, listening);
  return close;
}
