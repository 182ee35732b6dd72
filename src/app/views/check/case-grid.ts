import { MAGNITUDE_RAMP, type Ramp } from '../../../core/colors.ts';
import {
  ALPHAS,
  describeAlpha,
  describeCase,
  quadrantOf,
  THETAS,
  type Case,
  type Lobe,
} from '../../../lab/check/cases.ts';
import { describeResult } from '../../../lab/check/report.ts';
import type { CaseResult } from '../../../lab/check/verdict.ts';
import { ARROWS } from '../../keys.ts';
import { element, setPressed } from '../../ui/dom.ts';
import { legendElement, rampColor } from '../../ui/legend.ts';

/** The colour scale ends at a p-value of ten to the minus this. */
const DECADES = 8;
const RAMP: Ramp = [[44, 49, 60], ...MAGNITUDE_RAMP.slice(2)];

/** A button for each case: incidence down, roughness across, and in each cell the four quadrants of azimuth. */
export class CaseGrid {
  readonly element: HTMLElement;
  readonly #buttons = new Map<Case, HTMLButtonElement>();

  constructor(cases: Case[], choose: (testCase: Case) => void) {
    for (const testCase of cases) {
      const button = element('button', { disabled: true, ariaLabel: describeCase(testCase), tabIndex: -1 });
      button.style.gridArea = testCase.theta === 0 ? '1 / 1 / -1 / -1' : `q${quadrantOf(testCase)}`;
      button.onclick = () => choose(testCase);
      button.onkeydown = (event) => this.#moveFocus(button, event);
      this.#buttons.set(testCase, button);
    }
    const lobes = [...new Set(cases.map(({ lobe }) => lobe))];
    this.element = element(
      'div',
      { className: 'check-grid' },
      ...lobes.map((lobe) => this.#table(lobe)),
      legendElement({
        ramp: RAMP,
        low: 0,
        high: DECADES,
        unit: '−log₁₀ of corrected p; × marks a case that fails',
      }),
    );
  }

  showResult(result: CaseResult): void {
    const button = this.#buttons.get(result.case)!;
    const label = describeResult(result);
    Object.assign(button, {
      disabled: false,
      ariaLabel: label,
      title: label,
      textContent: result.passed ? '' : '×',
    });
    button.style.background = rampColor(RAMP, -Math.log10(result.pValue) / DECADES);
  }

  /** The chosen case is the grid's one stop for the Tab key. */
  showChosen(chosen: Case): void {
    for (const [testCase, button] of this.#buttons) {
      setPressed(button, testCase === chosen);
      button.tabIndex = testCase === chosen ? 0 : -1;
    }
  }

  #table(lobe: Lobe | undefined): HTMLElement {
    const cell = (theta: number, alpha: Case['alpha']) => {
      const buttons = [...this.#buttons]
        .filter(([own]) => own.lobe === lobe && own.theta === theta && own.alpha === alpha)
        .map(([, button]) => button);
      return element('td', {}, element('div', {}, ...buttons));
    };
    const heading = (scope: string, text: string) => element('th', { scope }, text);
    const caption = 'Roughness α across, incidence down, and four azimuths in each cell';
    return element(
      'table',
      {},
      element('caption', {}, lobe ? `For ${lobe}. ${caption}` : caption),
      element(
        'tr',
        {},
        element('td'),
        ...ALPHAS.map((alpha) => heading('col', describeAlpha(alpha).replace('× ', '×\u00a0'))),
      ),
      ...THETAS.map((theta) =>
        element('tr', {}, heading('row', `${theta}°`), ...ALPHAS.map((alpha) => cell(theta, alpha))),
      ),
    );
  }

  /** An arrow key chooses the nearest case in its direction. */
  #moveFocus(from: HTMLElement, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key.toLowerCase()];
    if (!arrow) return;
    event.preventDefault();
    const [stepX, stepY] = arrow;
    const start = from.getBoundingClientRect();
    const [nearest] = [...this.#buttons.values()]
      .map((button) => {
        const box = button.getBoundingClientRect();
        const [x, y] = [box.x - start.x, start.y - box.y];
        return { button, ahead: x * stepX + y * stepY, aside: Math.abs(x * stepY + y * stepX) };
      })
      .filter(({ ahead }) => ahead > 1)
      .sort((a, b) => a.ahead + 2 * a.aside - (b.ahead + 2 * b.aside));
    nearest?.button.focus();
    nearest?.button.click();
  }
}
