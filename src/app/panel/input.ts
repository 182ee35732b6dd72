/** Makes lil-gui's controls do only what was meant. */
export function tameInput(panel: HTMLElement): void {
  // The wheel scrolls the panel, and never moves the slider that passes under it.
  panel.addEventListener('wheel', (event) => event.stopPropagation(), { capture: true, passive: true });

  // lil-gui would read "0,25" as 0, and a phone's number field as 25.
  panel.addEventListener('beforeinput', (event) => {
    if (!event.data?.includes(',')) return;
    event.preventDefault();
    document.execCommand('insertText', false, event.data.replaceAll(',', '.'));
  });

  // A menu with the focus takes the letters, so a choice by pointer hands them back to the page's shortcuts.
  let isPointing = false;
  for (const type of ['pointerdown', 'keydown'])
    window.addEventListener(type, () => (isPointing = type === 'pointerdown'), true);
  panel.addEventListener('change', ({ target }) => {
    if (isPointing && target instanceof HTMLSelectElement) target.blur();
  });
}
