import type { Frame } from '../../../engine/frame.ts';
import { Picture } from '../../../engine/picture.ts';
import { scaleSize } from '../../../engine/resolution.ts';
import { optionsOf } from '../../../scene/options.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import { byId, pixelSizeOf } from '../../ui/dom.ts';
import { showProgress } from '../shared/progress.ts';
import type { View, ViewContext } from '../view.ts';
import { IntroCard } from './intro-card.ts';
import { createRenderCard } from './render-card.ts';
import { SamplerTimes } from './sampler-times.ts';

/** The picture comes first: the samplers are timed once it has this many samples per pixel, or is finished. */
const SAMPLES_BEFORE_TIMING = 4;

export function createView(context: ViewContext): View {
  const { store, engine, session, root, folder, canvas, status } = context;
  const times = new SamplerTimes(session);
  const intro = new IntroCard(context);
  const card = createRenderCard(store, times.element, intro.opener);
  root.append(intro.element, card.element);
  addSamplerChoice(folder, 'Sampler', store.bind('sampler'));

  function pictureSettingsOf(settings: Settings) {
    const { resolution, look, autoCache } = settings;
    return {
      ...optionsOf(settings, 'picture'),
      ...look,
      ...scaleSize(pixelSizeOf(canvas), resolution === 'auto' ? 1 : resolution),
      autoCache,
      scene: session.gpuScene.scene,
      sampler: chosenSampler(settings, settings.sampler),
      sizing: resolution === 'auto' ? ('staged' as const) : ('previewed' as const),
      // Always gathered, so that the denoiser's switch changes neither the samples nor the time a frame.
      guides: true,
    };
  }

  let shown: { frame: Frame; noise: number } | undefined;
  const picture = new Picture(engine, pictureSettingsOf(store.settings), async (frame) => {
    shown = { frame, noise: frame.isPreview ? Infinity : frame.noise() };
    if (frame.samples > 0) await frame.draw();
  });
  status.show('Compiling shaders…');

  function report(settings: Settings): void {
    const { frame, noise } = shown!;
    const { isDone, isSharpening, secondsLeft } = picture.state;
    const pending = isSharpening ? 'sharpening' : undefined;
    const samples = frame.isPreview ? undefined : frame.samples;
    showProgress(status, settings, { samples, size: frame, noise, isDone, pending, secondsLeft });
  }

  return {
    picture,
    subjectFrame: byId('frame'),
    async step(settings) {
      const { paused, targetSamples: samples, targetNoise } = settings;
      picture.configure(pictureSettingsOf(settings));
      times.follow(picture.settings.sampler, picture.settings.width / picture.settings.height);
      intro.follow();
      // Whatever is being timed has the device to itself, once the picture has caught up with the settings.
      const isHeld = paused || intro.isTesting || times.isUnderWay;
      const hasMore = await picture.step({ samples, noise: targetNoise ?? undefined }, isHeld);
      const size = shown!.frame.isPreview ? undefined : shown!.frame;
      const isClear = !hasMore || (size && picture.samples >= SAMPLES_BEFORE_TIMING);
      if (intro.isTesting && !paused && !hasMore) await intro.step();
      else if (!paused && !intro.isTesting && isClear && !times.isDone)
        await times.step(picture.state.tracing);
      if (!intro.isTesting || paused || hasMore) report(settings);
      times.show(size, paused, picture.usesCache);
      card.showCache(picture.usesCache);
      return hasMore || (!paused && (isHeld || !times.isDone));
    },
    warnings: () => picture.warnings,
    caption: () =>
      [store.settings.look.denoise && 'Denoised', picture.usesCache && 'With the light cache']
        .filter(Boolean)
        .join(' · '),
    dispose() {
      for (const part of [card, intro, times, picture]) part.dispose();
    },
  };
}
