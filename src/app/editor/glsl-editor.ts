import { messageOf } from '../../core/errors.ts';
import { glslFile } from '../../gpu/shader-source.ts';
import { SamplerError, type GlslProblem } from '../../sampler/custom-source.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import type { Settings } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import { openDialog } from '../ui/dialog.ts';
import { element, onPick } from '../ui/dom.ts';
import { adapterForm } from './adapter-form.ts';
import { CodeField } from './code-field.ts';
import { compileGlsl } from './compile.ts';
import { draft, linkGlsl } from './draft.ts';
import { readGlslFile } from './glsl-file.ts';
import './editor.css';

const CONTRACT = [
  'Paste GLSL, HLSL or WGSL as it is: a listing of Heitz 2018 or of Dupuy and Benyoub 2023, ',
  element('code', {}, 'vec3 sampleNormal(vec2 u, vec3 wi, vec2 alpha)'),
  ' with z up, or any other function, for which an adapter is offered. To state its density, add ',
  element('code', {}, 'float normalPdf(vec3 wi, vec3 wm, vec2 alpha)'),
  '. Check also tests ggxD, ggxG1, ggxEval, ggxPdf and ggxWeight.',
];

const button = (label: string, onclick: () => void) => element('button', { onclick }, label);

/** The dialog in which users write a sampler. It outlives its closing, and so does its undo history. */
export class GlslEditor {
  readonly #loop: PageLoop;
  readonly #store: Store;
  readonly #code: CodeField;
  readonly #message = element('output');
  readonly #content: HTMLElement;
  #dialog?: HTMLDialogElement;
  readonly #fromLink = button('The link', () => this.#start(linkGlsl.get()!));
  #choose = () => {};

  constructor(loop: PageLoop, store: Store) {
    this.#loop = loop;
    this.#store = store;
    const onApply = () => void this.#apply(this.#choose);
    this.#code = new CodeField(draft.get() ?? this.#applied, { onApply, onEdit: () => this.#noteEdit() });
    const apply = element('button', { className: 'primary', title: 'Ctrl+Enter', onclick: onApply }, 'Apply');
    const footer = element(
      'footer',
      {},
      this.#nextStep('Check it', ({ check }) => ({ view: 'check', check: { ...check, sampler: 'custom' } })),
      this.#nextStep('Compare it with caps', () => ({ view: 'compare', pair: { a: 'custom', b: 'caps' } })),
      apply,
    );
    this.#content = element(
      'div',
      { className: 'stack' },
      element('p', { className: 'muted' }, ...CONTRACT),
      this.#startingPoints(),
      element('div', { className: 'code' }, this.#code.element),
      this.#message,
      footer,
    );
  }

  /** `choose` puts the user's GLSL on screen in the open view. */
  open(choose: () => void, onClose: () => void): void {
    if (this.#dialog?.open) return;
    this.#choose = choose;
    // A link or an undo may have changed what is applied.
    const text = draft.get() ?? this.#applied;
    if (text !== this.#code.text) this.#code.replace(text);
    this.#noteEdit();
    this.#fromLink.hidden = linkGlsl.get() === null;
    this.#dialog = openDialog('Your sampler', this.#content, 'wide editor');
    this.#dialog.addEventListener('close', onClose);
    this.#code.focus();
  }

  /** Puts a file's text in place of the draft. */
  load(file: File): Promise<void> {
    return readGlslFile(file).then(
      (text) => this.#start(text),
      (error) => this.#say('failed', messageOf(error)),
    );
  }

  get #applied(): string {
    return this.#store.settings.customGlsl;
  }

  #start(text: string): void {
    this.#code.replace(text);
    this.#code.mark([]);
    this.#code.focus();
  }

  #startingPoints(): HTMLElement {
    const picker = onPick(element('input'), ([file]) => void this.load(file));
    return element(
      'div',
      { className: 'starts', role: 'group', ariaLabel: 'Start from' },
      element('span', { className: 'muted' }, 'Start from'),
      button('Heitz', () => this.#start(glslFile('samplers/heitz.glsl'))),
      button('Caps', () => this.#start(glslFile('samplers/caps.glsl'))),
      button('Last applied', () => this.#start(this.#applied)),
      this.#fromLink,
      button('A file…', () => picker.click()),
      picker,
    );
  }

  #nextStep(label: string, change: (settings: Settings) => Partial<Settings>): HTMLElement {
    const go = () => {
      this.#store.set({ ...change(this.#store.settings), paused: false });
      this.#dialog?.close();
    };
    return button(label, () => void this.#apply(go));
  }

  async #apply(then: () => void): Promise<void> {
    const customGlsl = this.#code.text;
    this.#say('', 'Compiling…');
    try {
      await compileGlsl(this.#loop, customGlsl);
    } catch (error) {
      return this.#showProblems(
        error instanceof SamplerError ? error.problems : [{ message: messageOf(error) }],
      );
    }
    this.#code.mark([]);
    this.#say('', 'Applied. That it compiles does not make it right: check it next.');
    this.#store.set({ customGlsl });
    then();
  }

  #showProblems(problems: GlslProblem[]): void {
    this.#code.mark(problems);
    const rows = problems.flatMap(({ line, message, adapter }) => [
      element(
        'div',
        {},
        line ? button(`Line ${line}`, () => this.#code.focus(line)) : '',
        line ? ` ${message}` : message,
      ),
      ...(adapter ? [adapterForm(this.#code.text, adapter, (lines) => this.#add(lines))] : []),
    ]);
    this.#say('failed', 'Not applied, so the picture is as it was.', ...rows);
    this.#message.lastElementChild?.scrollIntoView({ block: 'nearest' });
  }

  #add(lines: string): void {
    this.#start(`${this.#code.text.trimEnd()}\n\n${lines}\n`);
    this.#code.focus(Infinity);
    void this.#apply(this.#choose);
  }

  /** Errors stay up while they are being mended. */
  #noteEdit(): void {
    draft.set(this.#code.text === this.#applied ? null : this.#code.text);
    if (this.#message.querySelector('button') && this.#code.text !== this.#applied) return;
    this.#say('muted', this.#code.text === this.#applied ? '' : 'Not applied yet. Ctrl+Enter applies it.');
  }

  #say(tone: '' | 'muted' | 'failed', ...parts: (Node | string)[]): void {
    this.#message.className = tone;
    this.#message.replaceChildren(...parts);
  }
}
