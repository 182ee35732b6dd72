// pbrt-v4's scene files. This file runs the statements, and `World` keeps what they make.
import { glMatrix, mat4, vec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import { InputError } from '../../core/errors.ts';
import { OPTIONS } from '../../scene/options.ts';
import type { Medium, Vec3 } from '../../scene/scene.ts';
import { compose, IDENTITY, placementMatrix } from '../../scene/transform.ts';
import type { FileSource } from '../files.ts';
import { checkLimit, fitsFloat } from '../limits.ts';
import type { Model } from '../model.ts';
import { decodeText } from '../text.ts';
import { cameraOf, filmOf } from './camera.ts';
import { Context, UPGRADE } from './context.ts';
import { readLight, readSky, scaledBy, strengthOf } from './lights.ts';
import { DEFAULT_FINISH, readFinish, type Finish } from './materials.ts';
import { isStrings, Parameters } from './parameters.ts';
import { isSpectrumName } from './spectra.ts';
import { Fault, statementsOf, type Statement } from './statements.ts';
import { readTexture } from './textures.ts';
import { World, type Group, type State } from './world.ts';

function inverseOf(matrix: number[]): number[] {
  const inverse = mat4.invert([], matrix) as number[] | null;
  if (inverse?.every(Number.isFinite)) return inverse;
  throw new Fault('its transform flattens space, and cannot be undone');
}

function lookAt([ex, ey, ez, x, y, z, ...up]: number[]): number[] {
  const forward = vec3.normalize([], [x - ex, y - ey, z - ez]);
  const right = vec3.normalize([], vec3.cross([], up, forward));
  return inverseOf([...right, 0, ...vec3.cross([], forward, right), 0, ...forward, 0, ex, ey, ez, 1]);
}

/** Each with the count of its numbers, and the matrix that they give. */
const TRANSFORMS: Record<string, [number, (numbers: number[]) => number[]]> = {
  Identity: [0, () => IDENTITY],
  Transform: [16, (numbers) => numbers],
  ConcatTransform: [16, (numbers) => numbers],
  Translate: [3, (translate) => placementMatrix({ translate: translate as Vec3 })],
  Scale: [3, (scale) => placementMatrix({ scale: scale as Vec3 })],
  Rotate: [
    4,
    ([angle, ...axis]) => (mat4.fromRotation([], glMatrix.toRadian(angle), axis) as number[]) ?? IDENTITY,
  ],
  LookAt: [9, lookAt],
};

/** These change nothing that Caplight shows. */
const IGNORED = new Set(['Sampler', 'PixelFilter', 'Accelerator', 'Option', 'TransformTimes']);

function find<Value>(table: Map<string, Value>, name: string, kind: string): Value {
  if (table.has(name)) return table.get(name)!;
  throw new Fault(`no ${kind} is named "${name}"`);
}

class Interpreter {
  readonly world: World;
  readonly #context: Context;
  #state: State = {
    transform: IDENTITY,
    isReversed: false,
    material: { name: 'default', finish: DEFAULT_FINISH },
    media: [],
  };
  readonly #blocks: { kind: string; state: State }[] = [];
  readonly #finishes = new Map<string, Finish>();
  readonly #media = new Map<string, Medium | undefined>([['', undefined]]);
  readonly #instances = new Map<string, Group>();
  readonly #frames = new Map<string, number[]>();
  /** What `Attribute` gives each kind of statement, until its block ends. */
  #defaults: Record<string, Statement['lists']>[] = [{}];
  /** An instance may be used before it is defined. */
  readonly #uses: { name: string; transform: number[] }[] = [];
  #movesEndAlone = false;
  readonly #included = { files: 0, bytes: 0 };

  constructor(context: Context) {
    this.#context = context;
    this.world = new World(context);
  }

  /** `paths` are this file's and those of the files that led to it. */
  async run(bytes: Uint8Array, paths: string[]): Promise<void> {
    let line = 1;
    try {
      for (const statement of statementsOf(bytes)) {
        ({ line } = statement);
        await this.#execute(statement, paths);
      }
    } catch (error) {
      if (!(error instanceof Fault || error instanceof InputError)) throw error;
      throw new InputError(`${paths[0]}:${(error as Fault).line ?? line}: ${error.message}`, {
        cause: error,
      });
    }
  }

  finish(): Promise<Model> {
    this.world.group = this.world.root;
    for (const { name, transform } of this.#uses) {
      if (this.#instances.has(name)) this.world.addGroup(this.#instances.get(name)!, transform);
      else this.#context.warn(`no object is named "${name}", so its instances are left out.`);
    }
    return this.world.finish();
  }

  #set(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
  }

  async #execute({ directive, lists }: Statement, paths: string[]): Promise<void> {
    if (IGNORED.has(directive)) return;
    if (Object.hasOwn(TRANSFORMS, directive)) return this.#transform(directive, lists);
    const [context, world, state] = [this.#context, this.world, this.#state];
    const name = (at = 0) => {
      if (isStrings(lists[at])) return lists[at][0];
      throw new Fault(`${directive} needs a name in quotes`);
    };
    const parameters = (kind = '', first = 1) =>
      this.#parametersOf([...(this.#defaults.at(-1)![kind] ?? []), ...lists.slice(first)]);
    const finishOf = (type: string, own: Parameters) =>
      readFinish(type, own, context, (part) => find(this.#finishes, part, 'material'));

    switch (directive) {
      case 'Include':
        return this.#include(name(), paths);
      case 'Import':
        await this.#include(name(), paths);
        return this.#set(state);
      case 'AttributeBegin':
      case 'TransformBegin':
        return this.#begin(directive);
      case 'AttributeEnd':
      case 'TransformEnd':
        return this.#end(directive);
      case 'ObjectBegin':
        this.#instances.set(name(), (world.group = { parts: [], spheres: [] }));
        return this.#begin(directive);
      case 'ObjectEnd':
        world.group = world.root;
        return this.#end(directive);
      case 'ObjectInstance':
        return checkLimit(
          context.path,
          this.#uses.push({ name: name(), transform: state.transform }),
          'objects',
          'instances or more',
        );
      case 'Attribute': {
        const defaults = this.#defaults.pop()!;
        return void this.#defaults.push({
          ...defaults,
          [name()]: [...(Object.hasOwn(defaults, name()) ? defaults[name()] : []), ...lists.slice(1)],
        });
      }
      case 'ActiveTransform':
        this.#movesEndAlone = name() === 'EndTime';
        return context.warn('whatever moves is shown at its start, with no blur.');
      case 'CoordinateSystem':
        return void this.#frames.set(name(), state.transform);
      case 'CoordSysTransform':
        return this.#set({ transform: find(this.#frames, name(), 'coordinate system') });
      case 'ReverseOrientation':
        return this.#set({ isReversed: !state.isReversed });
      case 'ColorSpace':
        if (name() !== 'srgb') context.warn(`colours in "${name()}" are read as sRGB's.`);
        return;
      case 'Camera':
        world.camera = {
          type: name(),
          parameters: await parameters(),
          toWorld: inverseOf(state.transform),
          medium: state.media[1],
        };
        cameraOf(world.camera, IDENTITY, [], context); // So that a fault in it is found on its own line.
        return void this.#frames.set('camera', world.camera.toWorld);
      case 'Film':
        if (name() === 'image') throw new Fault(`pbrt-v4 has no film "image". ${UPGRADE}`);
        return void (world.film = filmOf(await parameters(), context));
      case 'Integrator':
        return void (world.bounces = clamp(
          Math.round((await parameters()).number('maxdepth', 5)),
          0,
          OPTIONS.bounces.max,
        ));
      case 'WorldBegin':
        this.#frames.set('world', IDENTITY);
        return this.#set({ transform: IDENTITY });
      case 'WorldEnd':
        throw new Fault(`pbrt-v4 has no WorldEnd. ${UPGRADE}`);
      case 'Texture': {
        if (name(1) === 'color') throw new Fault(`pbrt-v4 has no "color" textures. ${UPGRADE}`);
        const kind = name(1) === 'float' ? 'float' : 'spectrum';
        return void context.textures.set(
          `${kind} ${name()}`,
          await readTexture(kind, name(2), await parameters('texture', 3), context),
        );
      }
      case 'Material':
        return this.#set({
          material: {
            name: name() || 'interface',
            finish: await finishOf(name(), await parameters('material')),
          },
        });
      case 'MakeNamedMaterial': {
        const own = await parameters('material');
        return void this.#finishes.set(name(), await finishOf(own.string('type'), own));
      }
      case 'NamedMaterial':
        return this.#set({ material: { name: name(), finish: find(this.#finishes, name(), 'material') } });
      case 'MakeNamedMedium':
        return void this.#media.set(name(), readMedium(await parameters('medium'), context));
      case 'MediumInterface': {
        const [inside, outside] = [name(), name(lists.length > 1 ? 1 : 0)].map((own) =>
          find(this.#media, own, 'medium'),
        );
        // With one medium on both sides, a shape is no boundary of it.
        return this.#set({ media: [inside === outside ? undefined : inside, outside] });
      }
      case 'LightSource':
        if (name() === 'infinite')
          world.skies.push(await readSky(await parameters('light'), state.transform, context));
        else world.lights.push(readLight(name(), await parameters('light'), state.transform, context));
        return;
      case 'AreaLightSource': {
        const own = await parameters('light');
        const pattern = own.has('filename')
          ? await readTexture(
              'spectrum',
              'imagemap',
              new Parameters([['string filename'], own.strings('filename')]),
              context,
            )
          : undefined;
        return this.#set({
          areaLight: {
            radiance: strengthOf(own, 'L'),
            isTwoSided: own.flag('twosided', false),
            pattern,
            power: own.numbers('power')?.[0],
          },
        });
      }
      case 'Shape':
        return world.addShape(name(), await parameters('shape'), state);
    }
    throw new Fault(`unknown directive "${directive}"`);
  }

  #transform(directive: string, lists: Statement['lists']): void {
    const [count, matrixOf] = TRANSFORMS[directive];
    const numbers = lists.flatMap((list) => (isStrings(list) ? [] : [...list]));
    if (numbers.length !== count || lists.some(isStrings))
      throw new Fault(`${directive} needs ${count} numbers, and nothing else`);
    const replaces = directive === 'Identity' || directive === 'Transform';
    const transform = compose(replaces ? IDENTITY : this.#state.transform, matrixOf(numbers));
    if (!transform.every(fitsFloat)) throw new Fault('the transform has grown too large for a float');
    if (!this.#movesEndAlone) this.#set({ transform });
  }

  #begin(kind: string): void {
    this.#blocks.push({ kind, state: this.#state });
    this.#defaults.push(this.#defaults.at(-1)!);
  }

  #end(directive: string): void {
    const [block, kind] = [this.#blocks.pop(), directive.replace('End', 'Begin')];
    if (block?.kind !== kind) throw new Fault(`${directive} has no ${kind}`);
    this.#defaults.pop();
    this.#movesEndAlone = false;
    this.#state =
      kind === 'TransformBegin' ? { ...this.#state, transform: block.state.transform } : block.state;
  }

  async #include(reference: string, paths: string[]): Promise<void> {
    const { path, bytes } = await this.#context.read(reference);
    if (paths.includes(path)) throw new Fault(`${path} includes itself`);
    // A few small files can include one another a billion times.
    checkLimit(this.#context.path, ++this.#included.files, 'includes', 'included files or more');
    checkLimit(this.#context.path, (this.#included.bytes += bytes.length), 'bytes', 'included bytes or more');
    checkLimit(this.#context.path, paths.length, 'nesting', 'levels of included files');
    return this.run(bytes, [path, ...paths]);
  }

  /** A spectrum may be the name of a file of wavelengths and values. */
  async #parametersOf(lists: Statement['lists']): Promise<Parameters> {
    const parameters = new Parameters(lists);
    for (const entry of parameters.entries) {
      if (entry.type !== 'spectrum' || !isStrings(entry.values) || isSpectrumName(entry.values[0])) continue;
      const { path, bytes } = await this.#context.read(entry.values[0]);
      entry.values = Float64Array.from(decodeText(bytes).replace(/#.*/g, '').match(/\S+/g) ?? [], Number);
      if (!entry.values.every(Number.isFinite)) throw new Fault(`${path}: expected wavelengths and values`);
    }
    return parameters;
  }
}

function readMedium(parameters: Parameters, context: Context): Medium {
  const type = parameters.string('type');
  if (type !== 'homogeneous') context.warn(`media of the type "${type}" are homogeneous.`);
  if (parameters.has('preset')) context.warn("measured scattering has pbrt's default coefficients.");
  const densities = type === 'uniformgrid' ? parameters.numbers('density') : undefined;
  const density = densities ? densities.reduce((sum, own) => sum + own) / densities.length : 1;
  const coefficient = (name: string) =>
    scaledBy(parameters.rgb(name, 1), density * parameters.number('scale', 1));
  return {
    absorption: coefficient('sigma_a'),
    scattering: coefficient('sigma_s'),
    anisotropy: parameters.number('g', 0),
  };
}

export async function parse(bytes: Uint8Array, path: string, files: FileSource): Promise<Model> {
  const interpreter = new Interpreter(new Context(path, files));
  await interpreter.run(bytes, [path]);
  return interpreter.finish();
}
