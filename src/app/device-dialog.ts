import { messageOf } from '../core/errors.ts';
import { testDevice } from '../engine/device-test.ts';
import { Engine } from '../engine/engine.ts';
import { openDialog } from './ui/dialog.ts';
import { element } from './ui/dom.ts';

/** The test has a context of its own. The page's `engine` waits meanwhile, so as not to spoil the timing. */
export async function openDeviceTest(engine: Engine): Promise<void> {
  const status = element('p', { role: 'status' }, 'Starting…');
  const content = element('div', { className: 'stack' }, status);
  const task = new AbortController();
  openDialog('Test this device', content, 'wide').addEventListener('close', () => task.abort());
  const onProgress = (stage: string, fraction = 0) =>
    (status.textContent = `${stage}: ${Math.round(100 * fraction)}%`);
  try {
    const { passed, text } = await engine.exclusive(() =>
      Engine.once((session, signal) => testDevice(session, { signal, onProgress }), task.signal),
    );
    status.textContent = passed ? 'This device gives the right answers.' : 'This device gives wrong answers.';
    status.classList.toggle('failed', !passed);
    const report = element('pre', { tabIndex: 0 }, text);
    const copy = element('button', { className: 'primary' }, 'Copy report');
    copy.onclick = async () => {
      // Without a clipboard, the selection is left for the user to copy.
      getSelection()?.selectAllChildren(report);
      await navigator.clipboard?.writeText(text).then(
        () => (copy.textContent = 'Copied'),
        () => {},
      );
    };
    content.append(report, element('footer', {}, copy));
  } catch (error) {
    Object.assign(status, { textContent: messageOf(error), className: 'failed' });
  }
}
