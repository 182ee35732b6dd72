import { InputError } from '../../../core/errors.ts';
import type { CustomSampler } from '../../../core/samplers.ts';
import { benchChart } from '../../../export/bench-chart.ts';
import { Benchmark } from '../../../lab/bench/benchmark.ts';
import { EXPERIMENT_NAMES, EXPERIMENTS, type ExperimentName } from '../../../lab/bench/catalog.ts';
import { CHART_NAME, csvName, csvOf } from '../../../lab/bench/csv.ts';
import { describeTimer } from '../../../lab/bench/findings.ts';
import { validateSampler } from '../../../render/sampler-program.ts';
import { SamplerError } from '../../../sampler/custom-source.ts';
import { addField, type Label } from '../../panel/controls.ts';
import { chosenSampler, STARTER_GLSL } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import { element, scroller, pixelSizeOf } from '../../ui/dom.ts';
import type { View, ViewContext, ViewFile } from '../view.ts';
import './bench.css';
import { Card } from './card.ts';
import { latestResults, runsOf } from './kept-results.ts';
import type { BenchSettings } from './settings.ts';

const chosenIn = (settings: BenchSettings) => EXPERIMENT_NAMES.filter((name) => settings[name]);

class BenchView implements View {
  readonly #context: ViewContext;
  readonly #cards = EXPERIMENT_NAMES.map((name) => ({ name, card: new Card(name) }));
  readonly #button = element('button', { className: 'primary', onclick: () => this.#press() });
  readonly #interrupt = () => this.#benchmark?.interrupt();
  #benchmark: Benchmark | undefined;
  /** The button only asks: a run starts and stops between steps. */
  #request: 'start' | 'stop' | undefined;
  #chosen: ExperimentName[] = [];
  #restingStatus = 'Ready';

  constructor(context: ViewContext) {
    const { root, folder, store } = context;
    this.#context = context;
    const about = element(
      'div',
      {},
      element('h2', {}, 'Dupuy and Benyoub’s experiments, on this device'),
      element('p', { className: 'muted' }, `It takes about a minute. ${this.#timerNote}`),
    );
    const page = element(
      'div',
      { className: 'bench-page' },
      element('header', {}, about, this.#button),
      ...this.#cards.map(({ card }) => card.element),
    );
    root.append(scroller('bench', 'Benchmark results', page));
    const toggle = (key: keyof BenchSettings, label: Label) =>
      addField(folder, label, store.bindIn('bench', key));
    for (const name of EXPERIMENT_NAMES)
      toggle(name, [EXPERIMENTS[name].shortLabel, `Whether a run includes “${EXPERIMENTS[name].label}”.`]);
    toggle('quick', ['Quick run', 'Fewer and shorter runs, which give wider intervals.']);
    document.addEventListener('visibilitychange', this.#interrupt);
    if (runsOf(context).length > 0) this.#restingStatus = 'Results of the last run';
    this.#show(store.settings);
  }

  async step(settings: Settings): Promise<boolean> {
    const request = this.#request;
    this.#request = undefined;
    if (request === 'stop') this.#end('Stopped');
    if (request === 'start') await this.#start(settings);
    const last = runsOf(this.#context).at(-1);
    if (last?.isCutShort)
      await this.#start({ ...settings, bench: last.settings.bench }, Object.keys(last.results));
    this.#show(settings);
    if (!this.#benchmark || settings.paused) return false;
    if (document.hidden) return true;
    try {
      await this.#benchmark.step();
      if (!this.#benchmark.current) this.#end('Benchmark done');
    } catch (error) {
      if (!this.#context.session.device.isLost) this.#end('Stopped');
      throw error;
    } finally {
      this.#show(settings);
    }
    return this.#benchmark !== undefined;
  }

  files(): ViewFile[] {
    const tables = EXPERIMENT_NAMES.map((name) => ({
      label: `${EXPERIMENTS[name].label} (CSV)`,
      name: csvName(name),
      create: () => {
        const result = latestResults(this.#context).results[name];
        if (!result)
          throw new InputError(`“${EXPERIMENTS[name].label}” has no result yet. Run the benchmark.`);
        return csvOf(name, result);
      },
    }));
    const chart = () => {
      const { results } = latestResults(this.#context);
      if (Object.keys(results).length === 0)
        throw new InputError('There are no results yet. Run the benchmark.');
      const { timer, device } = this.#context.session;
      return benchChart({ ...results, timer: timer.kind, device: device.name });
    };
    return [...tables, { label: 'Chart for a slide (PNG)', name: CHART_NAME, create: chart }];
  }

  dispose(): void {
    document.removeEventListener('visibilitychange', this.#interrupt);
    if (this.#benchmark && this.#request !== 'stop' && this.#context.session.device.isLost)
      runsOf(this.#context).at(-1)!.isCutShort = true;
    this.#benchmark?.dispose();
    for (const { card } of this.#cards) card.dispose();
  }

  get #timerNote(): string {
    const { timer, device } = this.#context.session;
    return describeTimer(timer.kind, device.name);
  }

  #press(): void {
    this.#request = this.#benchmark ? 'stop' : 'start';
    if (this.#benchmark) this.#benchmark.interrupt();
    else this.#context.store.set({ paused: false });
    this.#context.wake();
  }

  /** The user's GLSL, once they have changed it. Its editor tells why it does not compile, if it does not. */
  async #ownSamplers(): Promise<CustomSampler[]> {
    const { session, store } = this.#context;
    if (store.settings.customGlsl === STARTER_GLSL) return [];
    const sampler = chosenSampler(store.settings, 'custom') as CustomSampler;
    try {
      await validateSampler(session.device, sampler);
      return [sampler];
    } catch (error) {
      if (error instanceof SamplerError) return [];
      throw error;
    }
  }

  async #start(settings: Settings, finished: string[] = []): Promise<void> {
    const samplers = await this.#ownSamplers();
    const { session, canvas } = this.#context;
    const { device, timer, gpuScene } = session;
    const { width, height } = pixelSizeOf(canvas);
    const bench = { ...settings.bench, ...Object.fromEntries(finished.map((name) => [name, false])) };
    this.#chosen = chosenIn(bench);
    const options = { only: this.#chosen, quick: bench.quick, samplers, aspect: width / height };
    this.#benchmark = new Benchmark({ device, timer, scene: gpuScene.scene, ...options });
    runsOf(this.#context).push({ settings: { ...settings, bench }, results: this.#benchmark.results });
  }

  #end(status: string): void {
    this.#benchmark?.dispose();
    this.#benchmark = undefined;
    this.#restingStatus = status;
  }

  #show({ bench, paused }: Settings): void {
    const current = this.#benchmark?.current;
    const chosen = current ? this.#chosen : chosenIn(bench);
    const activity = paused ? 'paused' : 'measuring…';
    const { results, marks } = latestResults(this.#context);
    for (const { name, card } of this.#cards) {
      const isToCome = current && chosen.includes(name) && !this.#benchmark!.results[name];
      const resting = results[name] || chosen.includes(name) ? '' : 'left out';
      const state = name === current ? activity : isToCome ? 'waiting' : resting;
      card.show(results, [marks[name], state].filter(Boolean).join(' · '));
    }
    this.#button.textContent = current ? 'Stop' : 'Run benchmark';
    this.#button.disabled = chosen.length === 0;
    const resting = chosen.length === 0 ? 'Choose an experiment in the panel' : this.#restingStatus;
    const status = current ? `${EXPERIMENTS[current].label} · ${activity}` : resting;
    this.#context.status.show(status, this.#benchmark?.progress);
  }
}

export function createView(context: ViewContext): View {
  return new BenchView(context);
}
