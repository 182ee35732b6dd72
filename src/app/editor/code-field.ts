import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from '@codemirror/language';
import { shader } from '@codemirror/legacy-modes/mode/clike';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { GlslProblem } from '../../sampler/custom-source.ts';

/** Orange and blue mean A and B, so code uses neither. */
const COLORS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)' },
  { tag: [tags.keyword, tags.meta], color: '#e3a8ff' },
  { tag: tags.typeName, color: '#7fdcc4' },
  { tag: [tags.number, tags.atom], color: '#d5e38c' },
  { tag: tags.standard(tags.variableName), color: '#c3bfff' },
]);

const THEME = EditorView.theme(
  {
    '&': { height: '100%', background: 'var(--frame)' },
    '&.cm-editor:focus-within': { outline: '2px solid var(--muted)' },
    '.cm-gutters': { background: 'var(--frame)', color: 'var(--muted)' },
  },
  { dark: true },
);

/** CodeMirror, set up for GLSL. Tab is left to the browser, so the keyboard can always leave. */
export class CodeField {
  readonly #view: EditorView;

  constructor(text: string, events: { onApply(): void; onEdit(): void }) {
    const apply = () => (events.onApply(), true);
    this.#view = new EditorView({
      doc: text,
      extensions: [
        keymap.of([
          { key: 'Ctrl-Enter', run: apply },
          { key: 'Meta-Enter', run: apply },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        [lintGutter(), lineNumbers(), history(), indentOnInput(), bracketMatching(), highlightSpecialChars()],
        [StreamLanguage.define(shader), syntaxHighlighting(COLORS), THEME, EditorView.lineWrapping],
        EditorView.contentAttributes.of({ 'aria-label': 'GLSL source', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && events.onEdit()),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** One step of the undo history, so the old text is not lost. */
  replace(insert: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, annotations: isolateHistory.of('full') });
  }

  mark(problems: GlslProblem[]): void {
    const marks = problems.flatMap(({ line, message }): Diagnostic[] => {
      if (!line) return [];
      const { from, to } = this.#line(line);
      return [{ from, to, message, severity: 'error' }];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  focus(line?: number): void {
    if (line) this.#view.dispatch({ selection: { anchor: this.#line(line).from }, scrollIntoView: true });
    this.#view.focus();
  }

  #line(number: number) {
    const { doc } = this.#view.state;
    return doc.line(Math.min(number, doc.lines));
  }
}
