import type { ViewModule } from './view.ts';

interface ViewEntry {
  label: string;
  /** The shortcut that opens it. */
  key: string;
  load(): Promise<ViewModule>;
}

/** A view is one folder and one line here. The bar and the shortcuts follow this list. */
export const VIEWS: Record<string, ViewEntry> = {
  render: { label: 'Render', key: 'r', load: () => import('./render/render-view.ts') },
  compare: { label: 'Compare', key: 'c', load: () => import('./compare/compare-view.ts') },
  bench: { label: 'Benchmark', key: 'b', load: () => import('./bench/bench-view.ts') },
  check: { label: 'Check', key: 'k', load: () => import('./check/check-view.ts') },
  explain: { label: 'Explain', key: 'x', load: () => import('./explain/explain-view.ts') },
};
