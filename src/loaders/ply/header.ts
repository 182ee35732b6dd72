import { decodeBytewise, decodeText, narrowText } from '../text.ts';

export interface Scalar {
  names: string[];
  /** In bytes. */
  size: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

export interface Property {
  name: string;
  type: Scalar;
  /** The type of the length, for a list. */
  countType?: Scalar;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  format: string;
  elements: Element[];
  /** The images that comments name, as MeshLab and most scanners write them. */
  textures: string[];
  isFromBlender: boolean;
  body: Uint8Array;
}

const SCALARS: Scalar[] = [
  { names: ['char', 'int8'], size: 1, read: (view, at) => view.getInt8(at) },
  { names: ['uchar', 'uint8'], size: 1, read: (view, at) => view.getUint8(at) },
  { names: ['short', 'int16'], size: 2, read: (view, at, little) => view.getInt16(at, little) },
  { names: ['ushort', 'uint16'], size: 2, read: (view, at, little) => view.getUint16(at, little) },
  { names: ['int', 'int32'], size: 4, read: (view, at, little) => view.getInt32(at, little) },
  { names: ['uint', 'uint32'], size: 4, read: (view, at, little) => view.getUint32(at, little) },
  { names: ['float', 'float32'], size: 4, read: (view, at, little) => view.getFloat32(at, little) },
  { names: ['double', 'float64'], size: 8, read: (view, at, little) => view.getFloat64(at, little) },
  // Not in the format, but NumPy's integers reach files as they are.
  { names: ['int64'], size: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) },
  { names: ['uint64'], size: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) },
];

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const LONGEST_HEADER = 1 << 20;
// The first line shows the line ending: after a lone CR, a binary body may well begin with the byte of LF.
const HEADER = /^\s*ply[ \t]*(\r*\n|\r)[^]*?^[ \t]*end_header[ \t]*(?:\1|\r?\n|$)/imy;

export function readHeader(file: Uint8Array): Header {
  const bytes = narrowText(file);
  HEADER.lastIndex = 0;
  const length = HEADER.exec(decodeBytewise(bytes.subarray(0, LONGEST_HEADER)))?.[0].length;
  if (!length) throw new Error('expected a header from "ply" to "end_header"');

  let format = '';
  let isFromBlender = false;
  const elements: Element[] = [];
  const textures: string[] = [];
  for (const line of decodeText(bytes.subarray(0, length)).split(/[\r\n]+/)) {
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    if (keyword === 'format') format = words[0] ?? '';
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw new Error(`expected a count in "${line}"`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword === 'property') elements.at(-1)?.properties.push(readProperty(words));
    if (keyword === 'comment' && words[0] === 'texturefile')
      textures.push(line.replace(/^\s*\S+\s+\S+/, '').trim());
    else if (keyword === 'comment' && /\b(by|in|with|from) blender/.test(words.join(' ')))
      isFromBlender = true;
  }
  if (!FORMATS.includes(format)) throw new Error(`unknown format "${format}"`);
  return {
    format,
    elements: elements.filter(({ count, properties }) => count > 0 && properties.length > 0),
    textures,
    isFromBlender,
    body: bytes.subarray(length),
  };
}

function readProperty(words: string[]): Property {
  const isList = words[0] === 'list';
  const [typeName, name] = words.slice(isList ? 2 : 0);
  const scalarOf = (word: string) => SCALARS.find(({ names }) => names.includes(word));
  const type = scalarOf(typeName);
  const countType = isList ? scalarOf(words[1]) : undefined;
  if (!name || !type || (isList && !countType))
    throw new Error(`expected a known type and a name in "property ${words.join(' ')}"`);
  return { name, type, countType };
}
