import { isSame } from '../../../core/same.ts';
import { withoutCamera } from '../../../scene/scene.ts';
import { element, setText } from '../../ui/dom.ts';
import type { ViewContext } from '../view.ts';
import type { ClaimsTest } from './claims-test.ts';
import './intro-card.css';

const INTRO =
  'Caplight traces this picture live to compare two ways of sampling rough surfaces: Heitz’s, and the spherical caps that a 2023 paper says give the same image, faster.';
const CAVEAT = 'That times the sampler alone. It is a small part of a frame, so whole frames usually tie.';
const START = 'Test both claims on this device';

/** These outlive the view, which is made anew at each visit. `scene` is the one that the sentences are about. */
const memory: { isDismissed: boolean; tests: number; sentences: string[]; scene?: unknown } = {
  isDismissed: false,
  tests: 0,
  sentences: [],
};

/** What Caplight shows, and the button that tests the paper's two claims. */
export class IntroCard {
  readonly element: HTMLElement;
  /** Brings the card back. */
  readonly opener = element('button', { onclick: () => this.#reopen() }, 'The paper’s claims');
  readonly #context: ViewContext;
  readonly #button = element('button', { className: 'primary', onclick: () => this.#press() });
  readonly #progress = element('progress', { ariaLabel: 'Progress of the test' });
  readonly #intro = element('p', {}, INTRO);
  readonly #findings = element('div', { className: 'intro-findings', role: 'status' });
  /** The button only asks: a test starts and stops between steps. */
  #isWanted = false;
  #test?: ClaimsTest;

  constructor(context: ViewContext) {
    this.#context = context;
    const label = 'Hide the introduction';
    const close = element('button', { ariaLabel: label, title: label, onclick: () => this.#dismiss() }, '×');
    this.element = element(
      'section',
      { className: 'intro unexported', ariaLabel: 'Introduction', hidden: memory.isDismissed },
      element('div', {}, this.#intro, this.#findings, this.#progress, this.#button),
      close,
    );
    this.#show();
  }

  get isTesting(): boolean {
    return this.#isWanted;
  }

  /** Between steps: clears up after a test that was stopped, and drops findings that are about another scene. */
  follow(): void {
    if (!this.#isWanted) this.dispose();
    if (memory.sentences.length === 0 || isSame(this.#subject, memory.scene)) return;
    memory.sentences = [];
    this.dispose();
    this.#show();
  }

  async step(): Promise<void> {
    const { session, status } = this.#context;
    try {
      // Each test has a seed of its own, and so is an independent trial.
      this.#test ??= new (await import('./claims-test.ts')).ClaimsTest(session, memory.tests++);
      await this.#test.step();
      status.show(`${this.#test.activity}…`, this.#test.progress);
      Object.assign(memory, { sentences: this.#test.sentences, scene: this.#subject });
      if (this.#test.isDone) this.#end();
    } catch (error) {
      this.#end();
      throw error;
    } finally {
      this.#show();
    }
  }

  dispose(): void {
    this.#test?.dispose();
    this.#test = undefined;
  }

  #end(): void {
    this.#isWanted = false;
    this.dispose();
  }

  /** The findings outlast a move of the camera, which a phone makes at every turn. */
  get #subject() {
    return withoutCamera(this.#context.session.gpuScene.scene);
  }

  #reopen(): void {
    this.element.hidden = memory.isDismissed = false;
    this.element.classList.add('asked-for');
    this.#button.focus();
  }

  #press(): void {
    this.#isWanted = !this.#isWanted;
    if (this.#isWanted) memory.sentences = [];
    this.#context.store.set(this.#isWanted ? { paused: false } : {});
    this.#show();
  }

  #dismiss(): void {
    if (this.#isWanted) this.#press();
    this.element.hidden = memory.isDismissed = true;
    this.#context.canvas.focus({ preventScroll: true });
  }

  #show(): void {
    const { sentences } = memory;
    const lines = sentences.length === 2 ? [...sentences, CAVEAT] : sentences;
    if (lines.length !== this.#findings.childElementCount)
      this.#findings.replaceChildren(...lines.map((line) => element('p', {}, line)));
    // The findings take the sentence's place, so that the card leaves the picture its room.
    this.#intro.hidden = lines.length > 0;
    this.#progress.hidden = !this.#isWanted;
    this.#progress.value = Number((this.#test?.progress ?? 0).toFixed(2));
    setText(this.#button, this.#isWanted ? 'Stop the test' : lines.length > 0 ? 'Test again' : START);
  }
}
