// Every parameter of a material, stated once. The scene file's schema, edits, the shader's table and the page's
// editor follow from it. The library publishes these types, so the tables hold literals alone.

export type Rgb = [number, number, number];
export type MaterialType = 'diffuse' | 'conductor' | 'dielectric' | 'layered';

/** Complex indices of refraction η + ik, reduced to RGB. */
export const METALS = {
  gold: { label: 'Gold', eta: [0.143, 0.375, 1.442], k: [3.983, 2.386, 1.603] },
  copper: { label: 'Copper', eta: [0.2, 0.924, 1.102], k: [3.913, 2.453, 2.142] },
  silver: { label: 'Silver', eta: [0.155, 0.117, 0.138], k: [4.828, 3.122, 2.147] },
  aluminium: { label: 'Aluminium', eta: [1.657, 0.88, 0.521], k: [9.224, 6.27, 4.837] },
  brass: { label: 'Brass', eta: [0.444, 0.527, 1.094], k: [3.695, 2.765, 1.829] },
  chromium: { label: 'Chromium', eta: [4.37, 2.917, 1.655], k: [5.206, 4.231, 3.755] },
  iron: { label: 'Iron', eta: [2.911, 2.95, 2.585], k: [3.089, 2.932, 2.767] },
} as const;

export const BACK_FACES = {
  hidden: { label: 'Not there' },
  dark: { label: 'Emits nothing' },
  same: { label: 'As the front' },
} as const;

/** A kind gives a parameter its bounds and its control. Shares and colours go from 0 to 1; a tint may pass 1. */
export interface Kinds {
  share: number;
  signed: number;
  degrees: number;
  index: number;
  positive: number;
  nanometres: number;
  dispersion: number;
  flag: boolean;
  color: Rgb;
  tint: Rgb;
  rgb: Rgb;
  alpha: number | [number, number];
  metal: keyof typeof METALS;
  backFace: keyof typeof BACK_FACES;
}

export interface Parameter {
  kind: keyof Kinds;
  /** The types that have it, each with its default. Null where another parameter gives the default. */
  defaults: Partial<Record<MaterialType, unknown>>;
  /** Without one, the page has no control for it. */
  label?: string;
  /** A closed folder of the page's editor. */
  folder?: string;
  help: string;
  /** A layered material has a texture slot of the same name, encoded like this. */
  texture?: 'srgb' | 'linear';
  /** It switches on an optional part: a material may lack it, and the shader gets HAS_<part> if one has it. */
  part?: string;
}

// prettier-ignore
export const MATERIAL_PARAMETERS = {
  metal: { kind: 'metal', defaults: { conductor: 'aluminium' }, label: 'Metal',
    help: 'A measured metal, which gives eta and k.' },
  eta: { kind: 'rgb', defaults: { conductor: null },
    help: 'The real part of the complex index η + ik.' },
  k: { kind: 'rgb', defaults: { conductor: null },
    help: 'The imaginary part of the complex index η + ik.' },
  color: { kind: 'color', defaults: { diffuse: [0.5, 0.5, 0.5], layered: [1, 1, 1] }, label: 'Colour', texture: 'srgb',
    help: 'Reflectance, or the base colour.' },
  metallic: { kind: 'share', defaults: { layered: 0 }, label: 'Metallic', texture: 'linear',
    help: 'Blends in a metal of the base colour.' },
  roughness: { kind: 'share', defaults: { layered: 1 }, label: 'Roughness √α', texture: 'linear',
    help: 'From a mirror at 0 to matte at 1. Its square is the α of GGX.' },
  transmission: { kind: 'share', defaults: { layered: 0 }, label: 'Transmission', texture: 'linear', part: 'TRANSMISSION',
    help: 'How much of the diffuse base is glass.' },
  clearcoat: { kind: 'share', defaults: { layered: 0 }, label: 'Clearcoat', texture: 'linear', part: 'CLEARCOAT',
    help: 'The weight of a clear coat of index 1.5.' },
  ior: { kind: 'index', defaults: { dielectric: 1.5, layered: 1.5 }, label: 'Refractive index',
    help: 'The index of the inside, which is behind the front face.' },
  alpha: { kind: 'alpha', defaults: { conductor: 0.2, dielectric: 0.2 }, label: 'Roughness α',
    help: 'The roughness of GGX, where 0 is smooth. Two values make it brushed: along the tangent, and across.' },
  specular: { kind: 'share', defaults: { layered: 1 }, label: 'Specular weight', folder: 'Gloss', texture: 'linear',
    help: 'Scales all that the non-metal reflects.' },
  specularColor: { kind: 'tint', defaults: { layered: [1, 1, 1] }, label: 'Specular tint', folder: 'Gloss', texture: 'srgb',
    help: 'Tints what the non-metal reflects head on.' },
  anisotropy: { kind: 'share', defaults: { layered: 0 }, label: 'Anisotropy', folder: 'Gloss', texture: 'linear', part: 'ANISOTROPY',
    help: 'Widens α along the grain.' },
  anisotropyRotation: { kind: 'degrees', defaults: { layered: 0 }, label: 'Grain angle (°)', folder: 'Gloss',
    help: 'Turns the grain from the tangent towards the bitangent, in degrees.' },
  clearcoatRoughness: { kind: 'share', defaults: { layered: 0 }, label: 'Coat roughness', folder: 'Gloss', texture: 'linear',
    help: 'Its square is the α of the clear coat.' },
  sheenColor: { kind: 'color', defaults: { layered: [0, 0, 0] }, label: 'Sheen colour', folder: 'Cloth and leaves', texture: 'srgb', part: 'SHEEN',
    help: 'The colour of fibres that stand on the surface, as on velvet.' },
  sheenRoughness: { kind: 'share', defaults: { layered: 0.5 }, label: 'Sheen roughness', folder: 'Cloth and leaves', texture: 'linear',
    help: 'Spreads the sheen from the outline over the surface.' },
  diffuseTransmission: { kind: 'share', defaults: { layered: 0 }, label: 'Translucency', folder: 'Cloth and leaves', texture: 'linear', part: 'DIFFUSE_TRANSMISSION',
    help: 'How much of the diffuse light leaves on the far side.' },
  diffuseTransmissionColor: { kind: 'color', defaults: { layered: [1, 1, 1] }, label: 'Translucent tint', folder: 'Cloth and leaves', texture: 'srgb',
    help: 'The colour of the diffuse light on the far side.' },
  iridescence: { kind: 'share', defaults: { layered: 0 }, label: 'Iridescence', folder: 'Thin film', texture: 'linear', part: 'IRIDESCENCE',
    help: 'The weight of a thin film, whose colours come from interference.' },
  iridescenceIor: { kind: 'index', defaults: { layered: 1.3 }, label: 'Film index', folder: 'Thin film',
    help: 'The refractive index of the film.' },
  iridescenceThickness: { kind: 'nanometres', defaults: { layered: 400 }, label: 'Thickness (nm)', folder: 'Thin film', texture: 'linear',
    help: 'The thickness of the film in nanometres, or that where its texture is 1.' },
  iridescenceThicknessMin: { kind: 'nanometres', defaults: { layered: 100 }, label: 'Thinnest (nm)', folder: 'Thin film',
    help: 'The thickness of the film where its texture is 0. Without a texture it is unused.' },
  volume: { kind: 'flag', defaults: { layered: false }, label: 'Solid', folder: 'Volume', part: 'VOLUMES',
    help: 'With either kind of transmission, the surface bounds a volume and refracts. Otherwise it is a thin wall.' },
  volumeColor: { kind: 'color', defaults: { layered: [1, 1, 1] }, label: 'Light turns to', folder: 'Volume',
    help: 'What is left of white light after the distance in the volume.' },
  volumeDistance: { kind: 'positive', defaults: { layered: 1 }, label: 'After (scene units)', folder: 'Volume',
    help: 'The distance over which light takes on the colour of the volume.' },
  scatterColor: { kind: 'color', defaults: { layered: [0, 0, 0] }, label: 'Scatters to', folder: 'Volume', part: 'SCATTERING',
    help: 'The colour of a thick piece of a volume that scatters light, as milk, wax or fog does.' },
  scatterDistance: { kind: 'positive', defaults: { layered: 1 }, label: 'Every (scene units)', folder: 'Volume',
    help: 'How far light goes in the volume, on average, before it is scattered or absorbed.' },
  scatterAnisotropy: { kind: 'signed', defaults: { layered: 0 }, label: 'Forwards', folder: 'Volume',
    help: 'The mean cosine of the angle by which light is scattered: near 1 it goes on, and near −1 back.' },
  dispersion: { kind: 'dispersion', defaults: { layered: 0 }, label: 'Dispersion', folder: 'Volume', part: 'DISPERSION',
    help: 'How far a solid parts the colours: 20 over its Abbe number.' },
  opacity: { kind: 'share', defaults: { layered: 1 }, label: 'Opacity', folder: 'Visibility', texture: 'linear', part: 'CUTOUTS',
    help: 'Times the alpha of the colour texture and of vertex colours, the chance that the surface is there.' },
  mask: { kind: 'flag', defaults: { layered: false }, label: 'Mask', folder: 'Visibility',
    help: 'With opacity, a point is wholly there if it reaches the cutoff, and otherwise not at all.' },
  maskCutoff: { kind: 'share', defaults: { layered: 0.5 }, label: 'Cutoff', folder: 'Visibility',
    help: 'The least opacity that a mask keeps.' },
  backFace: { kind: 'backFace', defaults: { layered: 'dark' }, label: 'Back face', folder: 'Visibility',
    help: 'Seen from behind, the surface is hidden, dark (it emits nothing) or the same as in front.' },
  emission: { kind: 'rgb', defaults: { diffuse: [0, 0, 0], conductor: [0, 0, 0], dielectric: [0, 0, 0], layered: [0, 0, 0] },
    label: 'Radiance', folder: 'Emission', texture: 'srgb',
    help: 'Radiance that leaves the front face.' },
  vertexEmission: { kind: 'flag', defaults: { layered: false }, label: 'Times vertex colours', folder: 'Emission', part: 'VERTEX_EMISSION',
    help: 'Vertex colours multiply the emission.' },
} as const;

/** The textures that belong to no one parameter. */
export const OTHER_TEXTURES = {
  metallicRoughness: 'linear',
  /** Its alpha multiplies 1 − roughness. It is sRGB to share its image with `specularColor`. */
  glossiness: 'srgb',
  normal: 'linear',
  /** Heights, in its red channel. */
  bump: 'linear',
  clearcoatNormal: 'linear',
} as const;

type Table = typeof MATERIAL_PARAMETERS;
export type ParameterName = keyof Table;
export type ParameterValues = { [Name in ParameterName]: Kinds[Table[Name]['kind']] };
/** The names of the rows that match `Row`. */
export type ParametersWith<Row> = {
  [Name in ParameterName]: Table[Name] extends Row ? Name : never;
}[ParameterName];

/** Any of a scene file's material keys. What is left out stays, and what the type lacks is ignored. */
export type MaterialChanges = Partial<ParameterValues> & { type?: MaterialType };

export const PARAMETERS = Object.entries<Parameter>(MATERIAL_PARAMETERS) as [ParameterName, Parameter][];

export function parametersOf(type: MaterialType): [ParameterName, Parameter][] {
  return PARAMETERS.filter(([, { defaults }]) => type in defaults);
}

export function defaultsOf(type: MaterialType): Partial<ParameterValues> {
  return Object.fromEntries(parametersOf(type).map(([name, row]) => [name, row.defaults[type] ?? undefined]));
}
