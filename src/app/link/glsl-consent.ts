import { messageOf } from '../../core/errors.ts';
import { compileGlsl } from '../editor/compile.ts';
import { draft, linkGlsl } from '../editor/draft.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { openDialog } from '../ui/dialog.ts';
import { element } from '../ui/dom.ts';
import type { Notices } from '../ui/notices.ts';
import type { GlslOffer } from './address-bar.ts';

const WARNING =
  'Whoever made the link wrote this sampler. It has not been compiled or run, and spherical caps stands in for it. ' +
  'A shader cannot read your files, but a faulty one can freeze the page or reset the graphics driver.';

const KEPT = 'The link’s GLSL was not run. It is kept in the editor, under “Edit your sampler”.';

/** Shows a link's GLSL as text, and lets it reach the device only if the user says so. */
export function askToRunGlsl(loop: PageLoop, notices: Notices, { glsl, accept, signal }: GlslOffer): void {
  const source = element('pre', { tabIndex: 0, role: 'region', ariaLabel: 'The link’s GLSL' }, glsl);
  const message = element('output', { className: 'failed' });
  const refuse = element('button', { autofocus: true, onclick: () => dialog.close() }, 'Don’t run it');
  const run = element('button', { className: 'primary' }, 'Run this GLSL');
  const footer = element('footer', {}, refuse, run);
  const content = element('div', { className: 'stack' }, element('p', {}, WARNING), source, message, footer);
  const dialog = openDialog('This link brings GLSL', content, 'wide');
  signal.addEventListener('abort', () => dialog.close());
  // After a reload it is the user's own code, and the address is about to lose it.
  linkGlsl.set(glsl);
  draft.set(draft.get() ?? glsl);
  dialog.addEventListener('close', () => dialog.returnValue || signal.aborted || notices.warn(KEPT));

  run.onclick = async () => {
    message.value = '';
    try {
      await compileGlsl(loop, glsl);
      if (dialog.open) accept();
      dialog.close('run');
    } catch (error) {
      message.value = `It was not run.\n${messageOf(error)}`;
    }
  };
}
