import { InputError } from '../../../src/core/errors.ts';

/** A view 1200 px tall: a red 2D canvas over a green SVG. */
export function createView({ root }) {
  root.innerHTML = `
    <div class="scroller" style="padding: 0">
      <canvas width="100" height="600" style="display: block"></canvas>
      <svg width="100" height="600" style="display: block; --ink: #0f0">
        <rect width="100" height="600" fill="var(--ink)" />
      </svg>
    </div>`;
  const context = root.querySelector('canvas').getContext('2d');
  context.fillStyle = '#f00';
  context.fillRect(0, 0, 100, 600);
  const refuse = () => {
    throw new InputError('Nothing is measured yet.');
  };
  return {
    step: async () => false,
    caption: () => 'Red over green <b>',
    files: () => [
      { label: 'Curve as CSV', name: 'curve.csv', create: async () => 'α,error\n' },
      { label: 'Unready', name: 'unready.csv', create: refuse },
    ],
    dispose() {},
  };
}
