import { Fault } from './tokens.ts';

/** In the order in which they promote. */
const BASES = ['bool', 'int', 'uint', 'float'] as const;
export type Base = (typeof BASES)[number];

/** A scalar has size 1. */
export interface Vector {
  kind: 'vector';
  base: Base;
  size: number;
}

/**
 * `count` vectors of `size` floats. HLSL's are rows and GLSL's columns, so an HLSL matrix is kept transposed:
 * constructors and indices then mean the same in both, and only products differ.
 */
export interface Matrix {
  kind: 'matrix';
  count: number;
  size: number;
  hasRows: boolean;
}

export type Type =
  | Vector
  | Matrix
  | { kind: 'array'; element: Type; length: string }
  | { kind: 'struct'; code: string; members: Map<string, Type> }
  | { kind: 'opaque'; code: string };

/** An expression in GLSL ES, bracketed so that it may stand anywhere. */
export interface Value {
  code: string;
  type: Type;
  isConstant: boolean;
}

export const vector = (base: Base, size = 1): Vector => ({ kind: 'vector', base, size });
export const [BOOL, INT, FLOAT] = [vector('bool'), vector('int'), vector('float')];
export const VOID: Type = { kind: 'opaque', code: 'void' };

const GLSL_VECTOR = /^(b|i|u|d|f16|f32|f64|)vec([2-4])$/;
const GLSL_MATRIX = /^d?mat([2-4])(?:x([2-4]))?$/;
const SCALAR_OR_HLSL =
  /^(?:(bool)|(int|min1[26]int|int(?:16|32)_t)|(uint|dword|min16uint|uint(?:16|32)_t)|float|half|double|real|fixed|min1[06]float|float(?:16|32|64)_t)(?:([1-4])|([2-4])x([2-4]))?$/;

/** Every float is computed at 32 bits, and every integer too. */
export function builtInType(name: string): Type | undefined {
  if (/^(void|[iu]?sampler(2D|3D|Cube|2DArray)(Shadow)?)$/.test(name)) return { kind: 'opaque', code: name };
  let match;
  if ((match = GLSL_VECTOR.exec(name))) {
    return vector(BASES.find((base) => base[0] === match![1]) ?? 'float', Number(match[2]));
  }
  if ((match = GLSL_MATRIX.exec(name))) {
    return { kind: 'matrix', count: Number(match[1]), size: Number(match[2] ?? match[1]), hasRows: false };
  }
  if (!(match = SCALAR_OR_HLSL.exec(name))) return undefined;
  const [, bool, int, uint, size = 1, rows, columns] = match;
  if (rows) return { kind: 'matrix', count: Number(rows), size: Number(columns), hasRows: true };
  return vector(bool ? 'bool' : int ? 'int' : uint ? 'uint' : 'float', Number(size));
}

/** Whether `words` name HLSL's vectors and none of GLSL's. Undefined if they name neither. */
export function looksLikeHlsl(words: { text: string }[]): boolean | undefined {
  if (words.some(({ text }) => GLSL_VECTOR.test(text) || GLSL_MATRIX.test(text))) return false;
  return words.some(({ text }) => /\d$/.test(text) && SCALAR_OR_HLSL.test(text)) || undefined;
}

export function spell(type: Type, asHlsl = false): string {
  switch (type.kind) {
    case 'vector':
      if (type.size === 1) return type.base;
      return asHlsl ? type.base + type.size : `${type.base === 'float' ? '' : type.base[0]}vec${type.size}`;
    case 'matrix':
      return `${asHlsl ? 'float' : 'mat'}${type.count}x${type.size}`;
    case 'array':
      return `${spell(type.element, asHlsl)}[${type.length}]`;
    default:
      return type.code;
  }
}

/** Arrays' lengths are left to the compiler. */
export function isSame(a: Type, b: Type): boolean {
  return a.kind === 'array' && b.kind === 'array' ? isSame(a.element, b.element) : spell(a) === spell(b);
}

export const isScalar = (type: Type) => type.kind === 'vector' && type.size === 1;

export function derived(code: string, type: Type, parts: Value[]): Value {
  return { code, type, isConstant: parts.every(({ isConstant }) => isConstant) };
}

export function call(name: string, type: Type, parts: Value[]): Value {
  return derived(`${name}(${parts.map(({ code }) => code).join(', ')})`, type, parts);
}

export const construct = (type: Type, parts: Value[]) => call(spell(type), type, parts);

/** The type in which vectors meet: the highest base from `least` up, and the shortest size that is not 1. */
export function commonVector(types: Vector[], least: Base = 'bool'): Vector {
  const base = BASES[Math.max(BASES.indexOf(least), ...types.map(({ base }) => BASES.indexOf(base)))];
  const sizes = types.map(({ size }) => size).filter((size) => size > 1);
  return vector(base, sizes.length > 0 ? Math.min(...sizes) : 1);
}

/** Any conversion that changes a shape costs at least this, and any that does not costs far less. */
export const RESHAPING = 100;

/** Ranks overloads. Infinite where there is no implicit conversion: only HLSL changes a shape unasked. */
export function conversionCost(from: Type, to: Type, isHlsl: boolean): number {
  if (isSame(from, to)) return 0;
  if (from.kind === 'vector' && to.kind === 'vector') {
    const rise = BASES.indexOf(to.base) - BASES.indexOf(from.base);
    const cost = rise < 0 ? 4 : Math.sign(rise);
    if (from.size === to.size) return cost;
    if (isHlsl && from.size === 1) return RESHAPING + cost;
    if (isHlsl && from.size > to.size) return 2 * RESHAPING + cost;
  }
  const shrinks =
    from.kind === 'matrix' && to.kind === 'matrix' && from.count >= to.count && from.size >= to.size;
  return isHlsl && to.kind === 'matrix' && (shrinks || isScalar(from)) ? 3 * RESHAPING : Infinity;
}

export function convert(value: Value, to: Type, isHlsl: boolean): Value {
  if (isSame(value.type, to)) return to.kind === 'array' ? value : { ...value, type: to };
  if (conversionCost(value.type, to, isHlsl) === Infinity) {
    throw new Fault(`cannot convert from '${spell(value.type, isHlsl)}' to '${spell(to, isHlsl)}'`);
  }
  if (to.kind !== 'matrix' || !isScalar(value.type)) return construct(to, [value]);
  // GLSL would fill the diagonal alone.
  return derived(`(${spell(to)}(0.0) + float(${value.code}))`, to, [value]);
}

/** HLSL's `(Type)value`, which also fills a struct from one number. */
export function cast(value: Value, to: Type): Value {
  if (to.kind !== 'struct' || !isScalar(value.type)) return convert(value, to, true);
  return construct(
    to,
    [...to.members.values()].map((member) => cast(value, member)),
  );
}
