import { messageOf } from '../../core/errors.ts';
import { RESULTS, ROLES, type Adaptation, type Adapter } from '../../sampler/custom-source.ts';
import { element } from '../ui/dom.ts';

function menu<Value extends string>(
  label: string,
  choices: Record<Value, string>,
  value: Value,
  choose: (value: Value) => void,
) {
  const options = Object.entries<string>(choices).map(([own, text]) =>
    element('option', { value: own, selected: own === value }, text),
  );
  const select = element(
    'select',
    { name: label, onchange: () => choose(select.value as Value) },
    ...options,
  );
  return element('label', {}, label, select);
}

/** The offered lines for `glsl`, under menus that correct the guess. */
export function adapterForm(glsl: string, guess: Adapter, add: (lines: string) => void): HTMLElement {
  const form = element('div', { className: 'adapter' });

  function show(adapter: Adapter, problem?: string): void {
    const { name, roles, gives, lines, parameters, functions } = adapter;
    const choose = async (chosen: Partial<Adaptation>) => {
      const { adaptSampler } = await import('../../sampler/index.ts');
      try {
        show(adaptSampler({ name: 'Your sampler', glsl }, chosen));
      } catch (error) {
        // Half-way through a change of roles, the choice may make no sense yet.
        show({ ...adapter, ...(chosen.roles && chosen) }, messageOf(error));
      }
    };
    const focused = [...form.querySelectorAll('select')].findIndex((own) => own === document.activeElement);
    const menus = [
      menu('Function', Object.fromEntries(functions.map((own) => [own, own])), name, (name) =>
        choose({ name }),
      ),
      ...parameters.map((parameter, i) =>
        menu(parameter, ROLES, roles[i], (role) => choose({ name, gives, roles: roles.with(i, role) })),
      ),
      menu('Gives', RESULTS, gives, (gives) => choose({ name, roles, gives })),
    ];
    form.replaceChildren(
      element('div', { className: 'starts' }, ...menus),
      element('button', { disabled: !!problem, onclick: () => add(lines) }, 'Add these lines'),
      element('pre', {}, problem ?? lines),
    );
    form.querySelectorAll('select')[focused]?.focus();
  }

  show(guess);
  return form;
}
