import { mean, median } from '../../../src/lab/statistics/summary.ts';
import { timed } from './measure.js';
import { benchScene } from './scenes.js';
import { TRACERS } from './tracers.js';

/** Of one render, from two with independent seeds. */
function relMse(a, b) {
  return mean(a.map((x, at) => (x - b[at]) ** 2 / 2 / (((x + b[at]) / 2) ** 2 + 0.01)));
}

/** Starts each tracer, then lets them take turns, so that a busy moment slows both. */
export async function race(sceneName, names, { samples, rounds, ...size }) {
  const scene = await benchScene(sceneName);
  const runners = [];
  for (const name of names) {
    const tracer = await TRACERS[name](scene, size);
    runners.push({ name, tracer, firstSample: (await timed(tracer.start)).seconds, runs: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { tracer, runs } of runners) runs.push(await timed(() => tracer.render(samples)));
  }
  return runners.map(({ name, firstSample, runs }) => {
    const pictures = runs.map(({ result }) => result);
    return {
      name,
      firstSample,
      seconds: median(runs.map(({ seconds }) => seconds)),
      relMse: mean(pictures.slice(1).map((picture, round) => relMse(picture, pictures[round]))),
      meanRadiance: mean(pictures.map(mean)),
      picture: [...pictures[0].map((value) => Math.round(255 * Math.min(value, 1) ** (1 / 2.2)))],
    };
  });
}
