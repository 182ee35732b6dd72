// What a three.js live view costs its app's main thread. docs/figures.md explains the figures.
import { printRow, withServer } from './harness.js';

const OBJECTS = 10_000;
const SCRIPT = new Set(['FunctionCall', 'RunMicrotasks', 'TimerFire', 'FireAnimationFrame']);

await withServer([], (inBrowser) =>
  inBrowser('auto', async ({ call, device, browser }) => {
    console.log(device);
    printRow(`${OBJECTS} objects`, ["three's, ms", "The view's, ms", 'Ratio']);
    for (const [name, [three, view]] of Object.entries(await call('live-view', 'frameCosts', OBJECTS)))
      printRow(name, [three, view, view / three]);

    await call('live-view', 'startTracing', 1920, 1080, 12);
    await browser.startTracing(undefined, { categories: ['devtools.timeline', 'v8.execute'] });
    await call('live-view', 'finishTracing');
    const scripts = JSON.parse(await browser.stopTracing()).traceEvents.filter(({ name }) =>
      SCRIPT.has(name),
    );
    const longest = (key) => scripts.reduce((most, event) => Math.max(most, (event[key] ?? 0) / 1000), 0);
    printRow('1920×1080', ['Of the CPU, ms', 'By the clock, ms']);
    printRow('The longest script', [longest('tdur'), longest('dur')]);
  }),
);
