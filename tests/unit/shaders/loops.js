import { all, argumentsOf, calleeOf, callsIn, nameOf, textOf, variablesIn } from './syntax.js';

function isWritten(name, node) {
  const steps = [...all(node, 'unary'), ...all(node, 'postfix')].map(textOf);
  return (
    all(node, 'assignment').some(({ left }) => textOf(left) === name) ||
    steps.some((step) => [`${name}++`, `${name}--`, `++${name}`, `--${name}`].includes(step))
  );
}

/** Whether the source alone puts a limit on `value`, an expression in the function `scope`. */
function isCapped(value, scope, shader) {
  if (value.type === 'int_constant' || value.type === 'uint_constant') return true;
  if (value.type === 'function_call') {
    return calleeOf(value) === 'min' && argumentsOf(value).some((side) => isCapped(side, scope, shader));
  }
  const name = textOf(value);
  if (isWritten(name, scope.body)) return false;
  const position = (scope.prototype.parameters ?? []).findIndex(
    ({ identifier }) => identifier?.identifier === name,
  );
  if (position >= 0) {
    return shader.functions.every((caller) =>
      callsIn(caller.body)
        .filter((call) => calleeOf(call) === nameOf(scope))
        .every((call) => isCapped(argumentsOf(call)[position], caller, shader)),
    );
  }
  const local = variablesIn(scope.body).find((variable) => variable.name === name);
  if (local) return !!local.initializer && isCapped(local.initializer, scope, shader);
  return shader.globals.some((variable) => variable.name === name && variable.qualifiers.includes('const'));
}

/** The one accepted form is `for (int i = 0; i < CAP && …; i++)`, with a body that leaves `i` alone. */
function countsToCap({ init, condition, operation, body }, scope, shader) {
  const [counter] = variablesIn(init);
  if (!counter?.initializer || !condition || !operation) return false;
  let test = condition;
  while (test.operator?.literal === '&&') test = test.left;
  return (
    /^\d+u?$/.test(textOf(counter.initializer)) &&
    textOf(operation) === `${counter.name}++` &&
    !isWritten(counter.name, body) &&
    test.operator?.literal === '<' &&
    textOf(test.left) === counter.name &&
    isCapped(test.right, scope, shader)
  );
}

/** The names of the functions that hold a loop with no hard cap. */
export function uncappedLoops(shader) {
  const isUncapped = (scope) =>
    ['while_statement', 'do_statement'].some((type) => all(scope, type).length > 0) ||
    !all(scope, 'for_statement').every((loop) => countsToCap(loop, scope, shader));
  return shader.functions.filter(isUncapped).map(nameOf);
}
