import { Fault } from './tokens.ts';
import {
  BOOL,
  call,
  commonVector,
  construct,
  convert,
  derived,
  FLOAT,
  INT,
  isSame,
  isScalar,
  spell,
  vector,
  type Matrix,
  type Type,
  type Value,
  type Vector,
} from './types.ts';

const COMPARISONS = new Map([
  ['<', 'lessThan'],
  ['>', 'greaterThan'],
  ['<=', 'lessThanEqual'],
  ['>=', 'greaterThanEqual'],
  ['==', 'equal'],
  ['!=', 'notEqual'],
]);
const BITWISE_OF_LOGICAL = new Map([
  ['&&', '&'],
  ['||', '|'],
  ['^^', '^'],
]);

/** A result of `a operator b` that has `a` as it was also gives `b`, so that it can be written `a operator= b`. */
export type Operation = Value & { right?: Value };

function infix(a: Value, operator: string, b: Value, type: Type): Operation {
  return { ...derived(`(${a.code} ${operator} ${b.code})`, type, [a, b]), right: b };
}

function misfit(operator: string, operands: Value[], isHlsl: boolean): Fault {
  const types = operands.map(({ type }) => `'${spell(type, isHlsl)}'`);
  return new Fault(`'${operator}' : it does not apply to ${types.join(' and ')}`);
}

/** Converts to `type`, but leaves a scalar a scalar. */
export function promote(value: Value, type: Vector, isHlsl: boolean): Value {
  return convert(value, isScalar(value.type) ? vector(type.base) : type, isHlsl);
}

/** As `convert`, and spreads a scalar in GLSL too. */
export function spread(value: Value, type: Vector, isHlsl: boolean): Value {
  return convert(value, type, isHlsl || isScalar(value.type));
}

/** GLSL's `a * b`, where at least one is a matrix and neither a scalar. */
export function product(a: Value, b: Value, isHlsl: boolean): Operation {
  const [left, right] = [a.type, b.type];
  if (left.kind === 'matrix' && right.kind === 'matrix')
    return infix(a, '*', b, { ...left, count: right.count });
  if (left.kind === 'matrix') {
    return infix(a, '*', convert(b, vector('float', left.count), isHlsl), vector('float', left.size));
  }
  const { size, count } = right as Matrix;
  return infix(convert(a, vector('float', size), isHlsl), '*', b, vector('float', count));
}

function withMatrix(a: Value, operator: string, b: Value, isHlsl: boolean): Operation {
  if (isScalar(a.type)) return infix(convert(a, FLOAT, isHlsl), operator, b, b.type);
  if (isScalar(b.type)) return infix(a, operator, convert(b, FLOAT, isHlsl), a.type);
  const hasRows = [a, b].some(({ type }) => type.kind === 'matrix' && type.hasRows);
  if (operator === '*' && !hasRows) return product(a, b, isHlsl);
  if (!isSame(a.type, b.type)) throw misfit(operator, [a, b], isHlsl);
  return operator === '*' ? call('matrixCompMult', a.type, [a, b]) : infix(a, operator, b, a.type);
}

export function binary(a: Value, operator: string, b: Value, isHlsl: boolean): Operation {
  const isEquality = operator === '==' || operator === '!=';
  if (a.type.kind !== 'vector' || b.type.kind !== 'vector') {
    if (isEquality) return infix(a, operator, b, BOOL);
    const isNumeric = [a, b].every(({ type }) => type.kind === 'vector' || type.kind === 'matrix');
    if (isNumeric && '+-*/'.includes(operator)) return withMatrix(a, operator, b, isHlsl);
    throw misfit(operator, [a, b], isHlsl);
  }
  const type = commonVector([a.type, b.type], isEquality ? 'bool' : 'int');
  if (!isHlsl && Math.max(a.type.size, b.type.size) > type.size) throw misfit(operator, [a, b], isHlsl);
  const truths = vector('bool', type.size);

  const bitwise = BITWISE_OF_LOGICAL.get(operator);
  if (bitwise) {
    const [p, q] = [a, b].map((value) => convert(value, truths, isHlsl));
    if (type.size === 1) return infix(p, operator, q, BOOL);
    return construct(truths, [binary(p, bitwise, q, isHlsl)]);
  }
  const comparison = COMPARISONS.get(operator);
  if (comparison) {
    const [p, q] = [a, b].map((value) => convert(value, type, isHlsl));
    // GLSL's == asks whether whole vectors are equal, and HLSL's compares each component.
    return type.size === 1 || (isEquality && !isHlsl)
      ? infix(p, operator, q, BOOL)
      : call(comparison, truths, [p, q]);
  }
  if (operator === '<<' || operator === '>>') {
    const shifted = commonVector([vector(a.type.base, type.size)], 'int');
    return infix(spread(a, shifted, isHlsl), operator, b, shifted);
  }
  return infix(promote(a, type, isHlsl), operator, promote(b, type, isHlsl), type);
}

export function unary(operator: string, value: Value, isHlsl: boolean): Value {
  const { type } = value;
  if (operator === '!') {
    if (type.kind !== 'vector') throw misfit(operator, [value], isHlsl);
    const truth = convert(value, vector('bool', type.size), isHlsl);
    return call(type.size === 1 ? '!' : 'not', truth.type, [truth]);
  }
  const number = type.kind === 'vector' ? convert(value, commonVector([type], 'int'), isHlsl) : value;
  return derived(`(${operator}${number.code})`, number.type, [number]);
}

/** `condition ? a : b`. A vector of conditions chooses each component. */
export function choose(condition: Value, a: Value, b: Value, isHlsl: boolean): Value {
  if (a.type.kind === 'vector' && b.type.kind === 'vector' && condition.type.kind === 'vector') {
    const type = commonVector([a.type, b.type, vector('bool', condition.type.size)]);
    [a, b] = [a, b].map((value) => convert(value, type, isHlsl));
    if (condition.type.size > 1) {
      const mask = convert(condition, vector('bool', type.size), isHlsl);
      // GLSL ES can mix only floats by a mask.
      if (type.base === 'float') return call('mix', type, [b, a, mask]);
      const kept = [binary(a, '*', mask, isHlsl), binary(b, '*', unary('!', mask, isHlsl), isHlsl)];
      return convert(binary(kept[0], '+', kept[1], isHlsl), type, isHlsl);
    }
  }
  return derived(`(${convert(condition, BOOL, isHlsl).code} ? ${a.code} : ${b.code})`, a.type, [
    condition,
    a,
    b,
  ]);
}

export function index(value: Value, at: Value, isHlsl: boolean): Value {
  const { type } = value;
  if (type.kind === 'struct' || type.kind === 'opaque') throw misfit('[]', [value], isHlsl);
  if (isScalar(type)) return value;
  const element =
    type.kind === 'array'
      ? type.element
      : type.kind === 'matrix'
        ? vector('float', type.size)
        : vector(type.base);
  const whole = isSame(at.type, vector('uint')) ? at : convert(at, INT, isHlsl);
  return derived(`${value.code}[${whole.code}]`, element, [value, at]);
}

/** Components by name: `v.xy`, `x.xxx`, `m._m01` or `m._12`. Undefined if `name` names none. */
export function swizzle(value: Value, name: string): Value | undefined {
  const { type, code } = value;
  if (type.kind === 'matrix' && /^((_m[0-3]{2}){1,4}|(_[1-4]{2}){1,4})$/.test(name)) {
    const first = name.includes('m') ? 0 : 1;
    const cells = [...name.matchAll(/(\d)(\d)/g)].map(([, row, column]) =>
      derived(`${code}[${Number(row) - first}][${Number(column) - first}]`, FLOAT, [value]),
    );
    return cells.length === 1 ? cells[0] : construct(vector('float', cells.length), cells);
  }
  if (type.kind !== 'vector' || name.length > 4) return undefined;
  const fits = (letters: string) => [...name].every((letter) => letters.slice(0, type.size).includes(letter));
  if (!['xyzw', 'rgba', 'stpq'].some(fits)) return undefined;
  const result = vector(type.base, name.length);
  return type.size === 1 ? convert(value, result, true) : derived(`${code}.${name}`, result, [value]);
}
