import type { TaskOptions } from '../../core/tasks.ts';
import { byId, setText } from './dom.ts';

/** The card that shows long work on a scene, and cancels it. It appears with a task's first report. */
export class Loading {
  readonly #card = byId('loading');
  readonly #stage = this.#card.querySelector('span')!;
  readonly #progress = this.#card.querySelector('progress')!;
  readonly #tasks = new Set<AbortController>();
  #shown?: AbortController;

  constructor() {
    this.#card.querySelector('button')!.onclick = () => this.cancel();
  }

  get isShown(): boolean {
    return !!this.#shown;
  }

  cancel(): void {
    for (const task of this.#tasks) task.abort();
  }

  /** `task` cancels it too. Whatever `work` has left running when it ends is cancelled. */
  async run<Result>(
    work: (options: Required<TaskOptions>) => Promise<Result>,
    task = new AbortController(),
  ): Promise<Result> {
    const { signal } = task;
    const onProgress = (stage: string, fraction?: number) => {
      if (!signal.aborted) this.#show(task, stage, fraction);
    };
    this.#tasks.add(task);
    try {
      return await work({ signal, onProgress });
    } finally {
      task.abort();
      this.#tasks.delete(task);
      if (this.#shown === task) {
        this.#shown = undefined;
        this.#card.hidden = true;
      }
    }
  }

  #show(task: AbortController, stage: string, fraction?: number): void {
    this.#shown = task;
    this.#card.hidden = false;
    setText(this.#stage, `${stage}…`);
    if (fraction === undefined) this.#progress.removeAttribute('value');
    else this.#progress.value = fraction;
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
