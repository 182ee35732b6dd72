import { domToCanvas } from 'modern-screenshot';
import { pngOf } from '../../core/canvas.ts';
import { clamp } from '../../core/clamp.ts';
import { InputError } from '../../core/errors.ts';
import { viewFileName } from '../../export/file-name.ts';
import { BUILT_IN_SCENES, isSceneName } from '../../scene/catalog.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { sceneName } from '../state/scene-builder.ts';
import { byId, element } from '../ui/dom.ts';
import { viewNeeds, VIEWS } from '../views/list.ts';
import type { View } from '../views/view.ts';
import type { ExportedFile } from './export-picture.ts';

/** The page has no web fonts, so there are none to fetch. */
const screenshotOptions = () => ({ font: false as const, scale: clamp(devicePixelRatio, 1, 2) });

/** A picture that fills the stage goes on under the panel. Any other view leaves that strip blank. */
function usedWidth(stage: HTMLElement, view: View): number {
  const { left, width } = stage.getBoundingClientRect();
  const panelLeft = byId('panel').getBoundingClientRect().left - left;
  return view.picture || panelLeft <= 0 ? width : panelLeft;
}

/** Only the copy is unrolled: the page keeps its layout and its scroll position. */
function drawStage(stage: HTMLElement, view: View): Promise<HTMLCanvasElement> {
  const scroller = stage.querySelector<HTMLElement>('#view > .scroller');
  const hiddenHeight = scroller ? scroller.scrollHeight - scroller.clientHeight : 0;
  return domToCanvas(stage, {
    ...screenshotOptions(),
    width: Math.floor(usedWidth(stage, view)),
    height: stage.clientHeight + hiddenHeight,
    style: { position: 'relative' },
    filter: (node) => !(node instanceof Element && node.matches('#notices, noscript, .unexported')),
    onCloneNode(copy) {
      // A table's measured height includes its caption, which the copy would then add again.
      for (const { style } of (copy as HTMLElement).querySelectorAll('table'))
        style.height = style.blockSize = '';
      const unrolled = (copy as HTMLElement).querySelector<HTMLElement>('#view > .scroller');
      if (!scroller || !unrolled) return;
      unrolled.style.setProperty('height', `${scroller.offsetHeight + hiddenHeight}px`, 'important');
      unrolled.style.setProperty('max-height', 'none', 'important');
      unrolled.style.setProperty('overflow', 'hidden', 'important');
    },
  });
}

async function drawCaption(title: string, lines: string[], width: number): Promise<HTMLCanvasElement> {
  const rows = lines.filter(Boolean).map((line) => element('div', {}, line));
  const band = element('div', { className: 'caption-band' }, element('strong', {}, title), ...rows);
  band.style.width = `${Math.floor(width)}px`;
  document.body.append(band);
  try {
    return await domToCanvas(band, screenshotOptions());
  } finally {
    band.remove();
  }
}

function stackAsPng(top: HTMLCanvasElement, bottom: HTMLCanvasElement): Promise<Uint8Array> {
  const sheet = new OffscreenCanvas(top.width, top.height + bottom.height);
  const context = sheet.getContext('2d', { alpha: false })!;
  context.drawImage(top, 0, 0);
  context.drawImage(bottom, 0, top.height);
  return pngOf(sheet);
}

/** The open view as it stands, over a band that says what it is. */
export function exportLabelledView(loop: PageLoop): Promise<ExportedFile> {
  return loop.engine.exclusive(async () => {
    const { built, views } = loop;
    const { session } = loop.engine;
    const { current: view, currentName: name } = views;
    if (!session || !view || !name) throw new InputError('There is no view on screen yet.');
    // A benchmark's result names the scene that it was measured on, which may not be this one.
    const scene = built && viewNeeds(name, 'look') ? sceneName(built) : undefined;
    const sceneLabel = scene && !built?.file && isSceneName(scene) ? BUILT_IN_SCENES[scene].label : scene;
    const title = ['Caplight', VIEWS[name].label, sceneLabel].filter(Boolean).join(' · ');
    const date = `${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`;
    const lines = [view.caption?.() ?? '', `${session.device.name} · ${date}`];

    const stage = byId('stage');
    const picture = await drawStage(stage, view);
    const caption = await drawCaption(title, lines, usedWidth(stage, view));
    return { name: viewFileName(VIEWS[name].label, scene), bytes: await stackAsPng(picture, caption) };
  });
}
