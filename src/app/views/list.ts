import type { Scope } from '../../scene/options.ts';

/** The bar, the shortcuts and the panel follow this list. `needs` are the options that affect the view. */
export const VIEWS: Record<string, { label: string; key: string; needs: Scope[] }> = {
  render: { label: 'Render', key: 'r', needs: ['scene', 'picture', 'look'] },
  compare: { label: 'Compare', key: 'c', needs: ['scene', 'look'] },
  bench: { label: 'Benchmark', key: 'b', needs: ['scene'] },
  check: { label: 'Check', key: 'k', needs: [] },
  explain: { label: 'Explain', key: 'x', needs: [] },
};

export function viewNeeds(view: string, need: Scope): boolean {
  return VIEWS[view].needs.includes(need);
}
