import { painted } from '../../../core/canvas.ts';
import { InputError } from '../../../core/errors.ts';
import { changeDetector } from '../../../core/same.ts';
import { OPTIONS } from '../../../scene/options.ts';
import { encodeCsv } from '../../../core/csv.ts';
import type { DensityMap } from '../../../lab/check/density-maps.ts';
import {
  caseTable,
  describeCounts,
  describeRemarks,
  describeResult,
  describeVerdict,
} from '../../../lab/check/report.ts';
import { SamplerCheck } from '../../../lab/check/sampler-check.ts';
import type { CaseResult, Verdict } from '../../../lab/check/verdict.ts';
import { samplerLabel, type Sampler } from '../../../core/samplers.ts';
import { addButton } from '../../panel/controls.ts';
import { addSamplerChoice } from '../../panel/sampler-control.ts';
import { chosenSampler, type SamplerChoice } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import type { Binding } from '../../state/store.ts';
import { element, scroller } from '../../ui/dom.ts';
import { legendElement } from '../../ui/legend.ts';
import { MistakeChooser } from '../shared/mistake-chooser.ts';
import type { View, ViewContext, ViewFile } from '../view.ts';
import { CaseGrid } from './case-grid.ts';
import './check.css';

/** Pixels a side: enough for a dense screen. */
const MAP_SIZE = 480;

interface Run {
  /** Its sampler and seed. */
  key: string;
  check: SamplerCheck;
  grid: CaseGrid;
  isNewCase: ReturnType<typeof changeDetector>;
}

function mapFigure({ title, image, legend }: DensityMap): HTMLElement {
  const canvas = painted(element('canvas', { role: 'img', ariaLabel: `${title} density of normals` }), image);
  return element('figure', {}, element('figcaption', {}, title), canvas, legendElement(legend));
}

/** One case: its own verdict and counts, and observed beside expected density. */
function caseDetail(
  result: CaseResult,
  isWorst: boolean,
  maps: DensityMap[],
  explanation: string,
): HTMLElement[] {
  return [
    element('h3', {}, `${isWorst ? 'Worst case: ' : ''}${describeResult(result)}`),
    element('p', { className: 'muted' }, describeCounts(result.tally)),
    element('div', { className: 'check-maps' }, ...maps.map(mapFigure)),
    element('p', { className: 'muted' }, explanation),
  ];
}

class CheckView implements View {
  readonly #context: ViewContext;
  readonly #verdict = element('h2', { className: 'check-verdict', ariaLive: 'polite' });
  readonly #remarks = element('div');
  readonly #counts = element('p', { className: 'muted' });
  readonly #cases = element('section', { ariaLabel: 'Cases' });
  readonly #detail = element('section', { className: 'check-detail', ariaLabel: 'The chosen case' });
  readonly #mistakes: MistakeChooser;
  #run?: Run;

  constructor(context: ViewContext) {
    this.#context = context;
    const { root, folder, store } = context;
    const columns = element('div', { className: 'check-columns' }, this.#detail, this.#cases);
    const checkAgain = (change: Partial<Settings['check']>) =>
      store.set({ check: { ...store.settings.check, ...change, case: null }, paused: false });
    const sampler: Binding<SamplerChoice> = {
      get: () => store.settings.check.sampler,
      set: (sampler) => checkAgain({ sampler }),
    };
    this.#mistakes = new MistakeChooser(store, 'check', sampler, 'caps');
    root.append(
      scroller(
        'check',
        'Findings',
        this.#mistakes.element,
        this.#verdict,
        this.#remarks,
        this.#counts,
        columns,
      ),
    );

    addSamplerChoice(folder, 'Sampler', sampler);
    addButton(
      folder,
      ['Show the worst case', 'The roughness and direction where the samples fit least.'],
      () => store.setIn('check', { case: null }),
    );
    addButton(folder, ['Run with the next seed', 'Checks again with other random numbers.'], () =>
      checkAgain({ seed: (store.settings.check.seed + 1) % (OPTIONS.seed.max + 1) }),
    );
  }

  async step(settings: Settings): Promise<boolean> {
    const run = await this.#follow(chosenSampler(settings, settings.check.sampler), settings.check.seed);
    const { check, grid } = run;
    if (!check.verdict && !settings.paused) {
      await check.step();
      grid.showResult(check.results.at(-1)!);
      if (check.verdict) this.#showVerdict(check, check.verdict);
    }
    await this.#showCase(run, settings.check.case);
    const state = check.verdict ? ', done' : settings.paused ? ', paused' : '';
    this.#context.status.show(
      `${check.results.length} of ${check.cases.length} cases${state}`,
      check.progress,
    );
    return !check.verdict && !settings.paused;
  }

  files(): ViewFile[] {
    const create = () => {
      if (!this.#run?.check.verdict) throw new InputError('The check has not finished yet.');
      return encodeCsv(caseTable(this.#run.check.results));
    };
    return [
      { label: 'All cases (CSV)', name: `check-${this.#context.store.settings.check.sampler}.csv`, create },
    ];
  }

  caption(): string {
    const check = this.#run?.check;
    return check ? `${samplerLabel(check.sampler)}, ${check.cases.length} cases, seed ${check.seed}` : '';
  }

  dispose(): void {
    this.#mistakes.dispose();
    this.#dropRun();
  }

  #dropRun(): void {
    if (this.#run) this.#context.session.release(this.#run.check);
    this.#run = undefined;
  }

  /** Starts again if the sampler, its GLSL or the seed has changed. */
  async #follow(sampler: Sampler, seed: number): Promise<Run> {
    const key = JSON.stringify([sampler, seed]);
    if (this.#run?.key === key) return this.#run;
    const { session, store } = this.#context;
    this.#dropRun();
    this.#verdict.textContent = `Checking ${samplerLabel(sampler)}…`;
    delete this.#verdict.dataset.passed;
    this.#counts.textContent =
      'Its shader draws normals, which are counted against the density that they should have.';
    this.#remarks.replaceChildren();
    this.#cases.replaceChildren();
    this.#detail.replaceChildren();
    const check = session.own(await SamplerCheck.create(session.device, { sampler, seed }));
    const grid = new CaseGrid(check.cases, ({ id }) => store.setIn('check', { case: id }));
    this.#cases.append(grid.element);
    return (this.#run = { key, check, grid, isNewCase: changeDetector() });
  }

  #showVerdict(check: SamplerCheck, verdict: Verdict): void {
    this.#verdict.textContent = describeVerdict(check);
    this.#remarks.replaceChildren(...describeRemarks(check).map((remark) => element('p', {}, remark)));
    this.#verdict.dataset.passed = String(check.passed);
    this.#counts.textContent = `${describeCounts(verdict)} Seed ${check.seed}.`;
  }

  /** Until the worst case is known, the first stands in for it. */
  async #showCase(run: Run, id: string | null): Promise<void> {
    const { results, verdict } = run.check;
    const chosen = results.find((result) => result.case.id === id) ?? verdict?.worst ?? results.at(0);
    const isWorst = chosen === verdict?.worst;
    if (!chosen || !run.isNewCase(chosen.case.id, isWorst)) return;
    run.grid.showChosen(chosen.case);
    const maps = await run.check.maps(chosen.case, MAP_SIZE);
    this.#detail.replaceChildren(...caseDetail(chosen, isWorst, maps, run.check.mapExplanation));
  }
}

export function createView(context: ViewContext): View {
  return new CheckView(context);
}
