// Valid GLSL that real drivers get wrong and software rasterisers do not. Each rule lists what breaks it.
import { uncappedLoops } from './loops.js';
import { all, argumentsOf, calleeOf, callsIn, nameOf, textOf } from './syntax.js';

/** The least that WebGL2 promises. */
const MAX_SAMPLERS = 16;
/** Direct3D compiles a copy of the traversal at each place that reaches it. */
const MAX_TRAVERSALS = 2;
const TRAVERSAL_STEP = 'takeStep';

const SAMPLER = /^[iu]?sampler/;
const parametersIn = (tree) => all(tree, 'parameter_declaration');
const callsTo = (pattern, node) =>
  callsIn(node)
    .map(calleeOf)
    .filter((name) => pattern.test(name));

export function countTraversals({ functions, inlinedCalls }) {
  const main = functions.filter((definition) => nameOf(definition) === 'main');
  return main.flatMap(inlinedCalls).filter((call) => calleeOf(call) === TRAVERSAL_STEP).length;
}

function lowPrecision({ tree }) {
  const keywords = new Set(all(tree, 'keyword').map(textOf));
  const declared = all(tree, 'precision').map(({ specifier }) => textOf(specifier));
  const needed = ['float', 'int', ...[...keywords].filter((word) => SAMPLER.test(word))];
  return [
    ...['lowp', 'mediump'].filter((word) => keywords.has(word)),
    ...needed.filter((type) => !declared.includes(type)),
  ];
}

/** Goes by function: one that reads a float texture, even through others, may not take a float's bits. */
function bitsOfFloatTexels({ functions, uniforms, inlinedCalls }) {
  const holdsIntegers = (sampler) =>
    uniforms.some(({ name, type }) => name === sampler && /^[iu]sampler/.test(type));
  const readsFloats = (call) =>
    /^(texelFetch|textureLod)/.test(calleeOf(call)) && !holdsIntegers(textOf(argumentsOf(call)[0]));
  return functions
    .filter(
      (definition) =>
        callsTo(/^floatBitsTo/, definition).length > 0 && inlinedCalls(definition).some(readsFloats),
    )
    .map(nameOf);
}

export const RULES = {
  // Direct3D fails to compile them, and loses the context.
  'no array is a parameter': ({ tree }) =>
    parametersIn(tree)
      .map(textOf)
      .filter((text) => text.includes('[')),

  // Android fails to compile them.
  'no struct holds a sampler': ({ tree }) =>
    all(all(tree, 'struct'), 'keyword')
      .map(textOf)
      .filter((word) => SAMPLER.test(word)),

  // One that some path leaves unwritten is garbage. `inout` cannot be.
  'no parameter is `out`': ({ tree }) =>
    parametersIn(tree)
      .filter((parameter) => all(parameter, 'keyword').map(textOf).includes('out'))
      .map(textOf),

  // Direct3D unrolls any loop that reaches a derivative.
  'nothing takes a derivative': ({ tree }) => callsTo(/^(texture(Proj)?(Offset)?|dFd[xy]|fwidth)$/, tree),

  'the traversal has few call sites': (shader) =>
    countTraversals(shader) > MAX_TRAVERSALS ? [TRAVERSAL_STEP] : [],

  // Phones honour a lower precision, and samplers default to one.
  'everything is highp': lowPrecision,

  // Some phones flush small integers to zero as denormal floats.
  'no integer is bit-cast from a float texture': bitsOfFloatTexels,

  // Compilers assume that there is no NaN, and remove the test.
  'nothing relies on isnan or isinf': ({ tree }) => callsTo(/^is(nan|inf)$/, tree),

  // A draw that hangs resets the driver.
  'every loop has a hard cap': uncappedLoops,

  'there are at most 16 samplers': ({ uniforms }) =>
    uniforms
      .filter(({ type }) => SAMPLER.test(type))
      .slice(MAX_SAMPLERS)
      .map(({ name }) => name),

  // Uniform space runs out as a scene grows.
  'tables are textures, not uniforms': ({ tree, uniforms }) => [
    ...uniforms.filter(({ isArray }) => isArray).map(({ name }) => name),
    ...all(tree, 'interface_declarator').map((block) => textOf(block.interface_type)),
  ],
};
