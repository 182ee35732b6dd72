// The built-in functions of GLSL and HLSL, as GLSL ES. Those that need a body are in library.ts.
import { binary, choose, product, promote, spread } from './operators.ts';
import {
  BOOL,
  builtInType,
  call,
  commonVector,
  construct,
  convert,
  derived,
  FLOAT,
  isScalar,
  vector,
  type Base,
  type Matrix,
  type Value,
  type Vector,
} from './types.ts';

/** Gives undefined for arguments that it does not take. */
type BuiltIn = (values: Value[], isHlsl: boolean) => Value | undefined;

const BUILT_INS = new Map<string, BuiltIn>();

function define(names: string, make: (name: string) => BuiltIn): void {
  for (const name of names.split(' ')) BUILT_INS.set(name, make(name));
}

function alias(pairs: Record<string, string>): void {
  for (const [name, original] of Object.entries(pairs)) BUILT_INS.set(name, BUILT_INS.get(original)!);
}

export function builtIn(name: string, values: Value[], isHlsl: boolean): Value | undefined {
  return BUILT_INS.get(name)?.(values, isHlsl);
}

export const isBuiltIn = (name: string) => BUILT_INS.has(name);

function meet(values: Value[], count: number, least: Base): Vector | undefined {
  const types = values.map(({ type }) => type);
  const fits = types.length === count && types.every((type) => type.kind === 'vector');
  return fits ? commonVector(types, least) : undefined;
}

interface Shape {
  least?: Base;
  /** The arguments that GLSL ES lets stay scalars, if all of them are. */
  scalars?: number[];
  result?: (type: Vector) => Vector;
}

/** A function of `count` arguments of one type. */
function alike(count: number, { least = 'float', scalars = [], result = (type) => type }: Shape = {}) {
  return (name: string): BuiltIn =>
    (values, isHlsl) => {
      const type = meet(values, count, least);
      if (!type) return undefined;
      const kept = scalars.every((i) => isScalar(values[i].type)) ? scalars : [];
      const converted = values.map((value, i) => (kept.includes(i) ? promote : spread)(value, type, isHlsl));
      return call(name, result(type), converted);
    };
}

const truths = ({ size }: Vector) => vector('bool', size);
const float = (code: string) => derived(code, FLOAT, []);

/** A function that is an expression of its `count` arguments. */
function formula(count: number, write: (values: Value[], isHlsl: boolean) => Value | undefined) {
  return (): BuiltIn => (values, isHlsl) => (values.length === count ? write(values, isHlsl) : undefined);
}

/** A function of `count` matrices. */
function ofMatrix(count: number, result: (type: Matrix) => Matrix | Vector) {
  return (name: string) =>
    formula(count, (values) =>
      values[0].type.kind === 'matrix' ? call(name, result(values[0].type), values) : undefined,
    )();
}

/** A function whose arguments the compiler is left to judge. */
function returning(type: string) {
  return (name: string): BuiltIn =>
    (values) =>
      call(name, builtInType(type)!, values);
}

define('radians degrees sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log exp2 log2', alike(1));
define('sqrt inversesqrt floor ceil trunc round roundEven fract normalize dFdx dFdy fwidth', alike(1));
define('atan', (name) => (values, isHlsl) => alike(values.length === 2 ? 2 : 1)(name)(values, isHlsl));
define('pow reflect', alike(2));
define('cross', (name) =>
  formula(2, (values, isHlsl) =>
    call(
      name,
      vector('float', 3),
      values.map((value) => convert(value, vector('float', 3), isHlsl)),
    ),
  )(),
);
define('faceforward', alike(3));
define('abs sign', alike(1, { least: 'int' }));
define('min max', alike(2, { least: 'int', scalars: [1] }));
define('clamp', alike(3, { least: 'int', scalars: [1, 2] }));
define('mod', alike(2, { scalars: [1] }));
define('modf', alike(2));
define('step', alike(2, { scalars: [0] }));
define('smoothstep', alike(3, { scalars: [0, 1] }));
define('refract', alike(3, { scalars: [2] }));
define('lerp', () => alike(3, { scalars: [2] })('mix'));
define('mix', (name) => (values, isHlsl) => {
  const [type, mask] = [meet(values, 3, 'float'), values[2]?.type];
  if (!type || mask.kind !== 'vector' || mask.base !== 'bool') return builtIn('lerp', values, isHlsl);
  return call(
    name,
    type,
    values.map((value, i) => spread(value, i < 2 ? type : truths(type), isHlsl)),
  );
});
define('length', alike(1, { result: () => FLOAT }));
define('dot distance', alike(2, { result: () => FLOAT }));
define('isnan isinf', alike(1, { result: truths }));
define(
  'lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual',
  alike(2, { least: 'bool', result: truths }),
);
define('not', alike(1, { least: 'bool' }));
define('any all', (name) =>
  formula(1, ([value], isHlsl) => {
    if (value.type.kind !== 'vector') return undefined;
    const truth = convert(value, truths(value.type), isHlsl);
    return isScalar(truth.type) ? truth : call(name, BOOL, [truth]);
  })(),
);

define(
  'transpose',
  ofMatrix(1, (type) => ({ ...type, count: type.size, size: type.count })),
);
define(
  'inverse',
  ofMatrix(1, (type) => type),
);
define(
  'matrixCompMult',
  ofMatrix(2, (type) => type),
);
define(
  'determinant',
  ofMatrix(1, () => FLOAT),
);
define('outerProduct', (name) =>
  formula(2, ([a, b]) => {
    if (a.type.kind !== 'vector' || b.type.kind !== 'vector') return undefined;
    return call(name, { kind: 'matrix', count: b.type.size, size: a.type.size, hasRows: false }, [a, b]);
  })(),
);
define(
  'mul',
  formula(2, ([a, b], isHlsl) => {
    if (isScalar(a.type) || isScalar(b.type)) return binary(a, '*', b, isHlsl);
    const matrix = [a.type, b.type].find((type) => type.kind === 'matrix');
    if (!matrix) return builtIn('dot', [a, b], isHlsl);
    return matrix.hasRows ? product(b, a, isHlsl) : product(a, b, isHlsl);
  }),
);

define('floatBitsToInt', alike(1, { result: ({ size }) => vector('int', size) }));
define('floatBitsToUint', alike(1, { result: ({ size }) => vector('uint', size) }));
define('intBitsToFloat', alike(1, { least: 'int', result: ({ size }) => vector('float', size) }));
define('uintBitsToFloat', alike(1, { least: 'uint', result: ({ size }) => vector('float', size) }));
define('asfloat asint asuint', (name) =>
  formula(1, ([value], isHlsl) => {
    if (value.type.kind !== 'vector') return undefined;
    const [from, to] = [value.type.base, name.slice(2) as Base];
    if ((from === 'float') === (to === 'float')) return construct(vector(to, value.type.size), [value]);
    return builtIn(`${from}BitsTo${to[0].toUpperCase()}${to.slice(1)}`, [value], isHlsl);
  })(),
);
define('packSnorm2x16 packUnorm2x16 packHalf2x16', returning('uint'));
define('unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16', returning('vec2'));
for (const name of ['texture', 'textureProj'])
  for (const level of ['', 'Lod', 'Grad']) define(`${name}${level} ${name}${level}Offset`, returning('vec4'));
define('texelFetch texelFetchOffset', returning('vec4'));
define('textureSize', returning('ivec2'));

define(
  'saturate',
  formula(1, ([x], isHlsl) => builtIn('clamp', [x, float('0.0'), float('1.0')], isHlsl)),
);
define(
  'rcp',
  formula(1, ([x], isHlsl) => binary(float('1.0'), '/', x, isHlsl)),
);
define(
  'fma mad',
  formula(3, ([a, b, c], isHlsl) => binary(binary(a, '*', b, isHlsl), '+', c, isHlsl)),
);
define(
  'select',
  formula(3, ([condition, a, b], isHlsl) =>
    choose(condition, a, b, isHlsl || isScalar(a.type) || isScalar(b.type)),
  ),
);
define(
  'and',
  formula(2, ([a, b], isHlsl) => binary(a, '&&', b, isHlsl)),
);
define(
  'or',
  formula(2, ([a, b], isHlsl) => binary(a, '||', b, isHlsl)),
);
// WGSL's `vec3(…)` and `array(…)`, whose types follow from their parts.
define('inferredVec2 inferredVec3 inferredVec4', (name) => (values) => {
  const base = meet(values, values.length, 'bool')?.base;
  return base && construct(vector(base, Number(name.at(-1))), values);
});
define('inferredArray', () => (values, isHlsl) => {
  const element = meet(values, values.length, 'bool') ?? values[0].type;
  const parts = values.map((value) => convert(value, element, isHlsl));
  return construct({ kind: 'array', element, length: String(values.length) }, parts);
});
alias({ rsqrt: 'inversesqrt', frac: 'fract', atan2: 'atan', ddx: 'dFdx', ddy: 'dFdy' });
