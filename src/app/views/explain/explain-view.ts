import { InputError } from '../../../core/errors.ts';
import { encodeCsv } from '../../../core/csv.ts';
import { Explainer, type Explanation } from '../../../lab/explain/explainer.ts';
import { gridTable, tiltTable } from '../../../lab/explain/tables.ts';
import { addButton, addSlider, type Label } from '../../panel/controls.ts';
import type { View, ViewContext } from '../view.ts';
import { alphaOf, tidy, wiOf } from './handles.ts';
import { describeSettings, Lesson } from './lesson.ts';
import { explainSettings, RANGES, type Quantity } from './settings.ts';
import './explain.css';

const SLIDERS: [Quantity, ...Label][] = [
  ['incidence', 'Incidence (°)', 'The angle between the viewer and the normal.'],
  ['azimuth', 'Azimuth (°)', "The viewer's direction around the normal."],
  ['alphaX', 'Width αx', 'The roughness along the tangent.'],
  ['alphaY', 'Width αy', 'The roughness across the tangent.'],
  ['uX', 'Picked u.x', 'The first random number of the dot that the figures follow.'],
  ['uY', 'Picked u.y', 'The second random number of that dot.'],
];

export function createView({ store, session, status, root, folder, wake }: ViewContext): View {
  const lesson = new Lesson(store);
  root.append(lesson.element);
  const observer = new ResizeObserver(wake);
  observer.observe(lesson.element);

  for (const [name, ...label] of SLIDERS) {
    addSlider(folder, label, RANGES[name], {
      get: () => store.settings.explain[name],
      set: (value) => store.setIn('explain', tidy({ [name]: value })),
    });
  }
  addButton(folder, ['Reset the figures', 'Goes back to the first roughness, direction and viewpoint.'], () =>
    store.set({ explain: explainSettings.parse({}) }),
  );

  let explainer: Explainer | undefined;
  let shown: { inputs: string; explanation: Explanation } | undefined;

  const csv = (table: typeof gridTable) => () => {
    if (!shown) throw new InputError('The figures are not drawn yet.');
    return encodeCsv(table(shown.explanation));
  };

  return {
    async step({ explain }) {
      explainer ??= await Explainer.create(session.device);
      // Turning a figure needs no new points.
      const inputs = SLIDERS.map(([name]) => explain[name]).join();
      if (inputs !== shown?.inputs) {
        const explanation = explainer.explain(wiOf(explain), alphaOf(explain), [explain.uX, explain.uY]);
        shown = { inputs, explanation };
      }
      lesson.show(shown.explanation, explain);
      status.show(describeSettings(explain));
      return false;
    },
    caption: () => describeSettings(store.settings.explain),
    files: () => [
      { label: 'The grid’s points (CSV)', name: 'explain-grid.csv', create: csv(gridTable) },
      { label: 'Histograms of the normals (CSV)', name: 'explain-tilts.csv', create: csv(tiltTable) },
    ],
    dispose() {
      observer.disconnect();
      lesson.dispose();
      explainer?.dispose();
    },
  };
}
