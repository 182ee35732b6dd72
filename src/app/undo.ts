import { takesText } from './keys.ts';
import type { Store } from './state/store.ts';
import { byId } from './ui/dom.ts';

/** A wheel sends no event when it stops. */
const WHEEL_REST_MILLISECONDS = 500;

/** The buttons for undo and redo, and where a step ends. One step is one act of the user's: a drag, a key, or a value typed. */
export function connectUndo(store: Store): void {
  const [undo, redo] = ['undo', 'redo'].map((id) => byId<HTMLButtonElement>(id));
  undo.onclick = () => store.undo();
  redo.onclick = () => store.redo();
  store.watch(() => {
    // Not `disabled`, which would drop the keyboard's focus.
    undo.ariaDisabled = String(store.past.length === 0);
    redo.ariaDisabled = String(!store.canRedo);
  });

  const listen = <Type extends keyof WindowEventMap>(
    type: Type,
    act: (event: WindowEventMap[Type]) => void,
  ) => window.addEventListener(type, act, { capture: true, passive: type === 'wheel' });
  for (const type of ['pointerdown', 'click', 'focusin', 'change'] as const)
    listen(type, () => store.endStep());

  let lastWheel = 0;
  listen('wheel', ({ timeStamp }) => {
    if (timeStamp - lastWheel > WHEEL_REST_MILLISECONDS) store.endStep();
    lastWheel = timeStamp;
  });

  listen('keydown', ({ target, repeat }) => repeat || takesText(target) || store.endStep());
}
