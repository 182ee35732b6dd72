import { expectIntact, Reader } from './reader.ts';

const MAGIC = 20000630;
const FLAGS = { tiled: 0x200, deep: 0x800, multiPart: 0x1000 };

export const SAMPLE_TYPES = ['uint', 'half', 'float'] as const;

export interface Channel {
  name: string;
  type: (typeof SAMPLE_TYPES)[number];
  /** Already even to the eye, so that lossy compression treats it differently. */
  isPerceptual: boolean;
  /** Pixels from one sample to the next. */
  stepX: number;
  stepY: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One of the images in a file. */
export interface Part {
  channels: Channel[];
  compression: number;
  /** The pixels that the file stores. */
  window: Box;
  tile?: { width: number; height: number };
  isDeep: boolean;
  isCube: boolean;
  /** The CIE x and y of red, green, blue and white. */
  chromaticities?: number[];
  /** Its entries in the table of offsets. Only a file of several parts states this. */
  chunkCount: number;
}

/** Leaves `file` at the first part's table of offsets. */
export function readHeaders(file: Reader): { parts: Part[]; isMultiPart: boolean } {
  if (file.i32() !== MAGIC) throw new Error('it does not start as an EXR file does');
  const flags = file.i32();
  const isMultiPart = (flags & FLAGS.multiPart) !== 0;
  const parts = [];
  for (let attributes; (attributes = readAttributes(file)).size > 0;) {
    parts.push(partOf(attributes, flags));
    if (!isMultiPart) break;
  }
  return { parts, isMultiPart };
}

function readAttributes(file: Reader): Map<string, Reader> {
  const attributes = new Map<string, Reader>();
  for (let name; (name = file.name());) {
    file.name(); // The type, which follows from the name for all that are used here.
    attributes.set(name, new Reader(file.bytes(file.i32())));
  }
  return attributes;
}

function partOf(attributes: Map<string, Reader>, flags: number): Part {
  const required = (name: string) => {
    const value = attributes.get(name);
    if (!value) throw new Error(`its header lacks "${name}"`);
    return value;
  };
  const type = flags & FLAGS.multiPart ? new TextDecoder().decode(required('type').bytes()) : '';
  const chromaticities = attributes.get('chromaticities');
  return {
    channels: readChannels(required('channels')),
    compression: required('compression').u8(),
    window: readBox(required('dataWindow')),
    tile: flags & FLAGS.tiled || type === 'tiledimage' ? readTileSize(required('tiles')) : undefined,
    isDeep: type ? type.startsWith('deep') : (flags & FLAGS.deep) !== 0,
    isCube: attributes.get('envmap')?.bytes()[0] === 1,
    chromaticities:
      chromaticities?.remaining === 32 ? Array.from({ length: 8 }, () => chromaticities.f32()) : undefined,
    chunkCount: type ? required('chunkCount').i32() : 0,
  };
}

function readChannels(list: Reader): Channel[] {
  const channels = [];
  for (let name; (name = list.name());) {
    const [type, flags, stepX, stepY] = [
      SAMPLE_TYPES[list.i32()],
      list.i32(),
      list.i32(),
      list.i32(),
    ] as const;
    expectIntact(type && stepX > 0 && stepY > 0);
    channels.push({ name, type, isPerceptual: (flags & 0xff) !== 0, stepX, stepY });
  }
  return channels;
}

function readBox(box: Reader): Box {
  const [x, y] = [box.i32(), box.i32()];
  return { x, y, width: box.i32() - x + 1, height: box.i32() - y + 1 };
}

function readTileSize(tiles: Reader): Part['tile'] {
  const [width, height] = [tiles.i32(), tiles.i32()];
  expectIntact(width > 0 && height > 0);
  return { width, height };
}

/** A channel's name up to and with its last dot: empty for "R", and "diffuse." for "diffuse.R". */
export function layerOf({ name }: Channel): string {
  return name.slice(0, name.lastIndexOf('.') + 1);
}
