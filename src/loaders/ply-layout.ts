import { decodeBytewise, decodeText } from './text.ts';

export interface PlyProperty {
  name: string;
  type: string;
  /** The type of the length, for a list. */
  countType?: string;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyLayout {
  format: string;
  elements: PlyElement[];
  body: Uint8Array;
}

/** Reads the values of a PLY body one after another. */
export interface PlyCursor {
  /** In bytes, from the start of the body. */
  readonly offset: number;
  next(type: string): number;
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const LONGEST_HEADER = 1 << 20;

const SCALARS = [
  { names: ['char', 'int8'], size: 1, getter: 'getInt8' },
  { names: ['uchar', 'uint8'], size: 1, getter: 'getUint8' },
  { names: ['short', 'int16'], size: 2, getter: 'getInt16' },
  { names: ['ushort', 'uint16'], size: 2, getter: 'getUint16' },
  { names: ['int', 'int32'], size: 4, getter: 'getInt32' },
  { names: ['uint', 'uint32'], size: 4, getter: 'getUint32' },
  { names: ['float', 'float32'], size: 4, getter: 'getFloat32' },
  { names: ['double', 'float64'], size: 8, getter: 'getFloat64' },
] as const;
const SCALAR_BY_NAME = new Map(
  SCALARS.flatMap((scalar) => scalar.names.map((name: string) => [name, scalar] as const)),
);

export function readPlyLayout(file: Uint8Array): PlyLayout {
  // A text file that does not begin with its magic word has a byte-order mark or is UTF-16.
  const isPlain = decodeBytewise(file.subarray(0, 3)) === 'ply';
  const bytes = isPlain ? file : new TextEncoder().encode(decodeText(file));
  // The first line shows the line ending: after a lone CR, a binary body may well begin with the byte of LF.
  const header = /^ply[ \t]*(\r\n|\n|\r)[^]*?^end_header[ \t]*(?:\1|\r?\n)/my.exec(
    decodeBytewise(bytes.subarray(0, LONGEST_HEADER)),
  );
  if (!header) throw new Error('expected a header from "ply" to "end_header"');

  let format = '';
  const elements: PlyElement[] = [];
  for (const line of header[0].split(/[\r\n]+/)) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    if (keyword === 'format') format = words[0];
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw new Error(`expected a count in "${line}"`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword === 'property') elements.at(-1)?.properties.push(readProperty(words));
  }
  if (!FORMATS.includes(format)) throw new Error(`unknown format "${format}"`);
  return {
    format,
    elements: elements.filter(({ properties }) => properties.length > 0),
    body: bytes.subarray(header[0].length),
  };
}

function readProperty(words: string[]): PlyProperty {
  const isList = words[0] === 'list';
  const types = isList ? words.slice(1, 3) : words.slice(0, 1);
  if (words.length < (isList ? 4 : 2) || !types.every((type) => SCALAR_BY_NAME.has(type))) {
    throw new Error(`expected a known type and a name in "property ${words.join(' ')}"`);
  }
  return isList
    ? { countType: types[0], type: types[1], name: words[3] }
    : { type: types[0], name: words[1] };
}

export function plyCursor({ format, body }: PlyLayout): PlyCursor {
  return format === 'ascii' ? textCursor(body) : binaryCursor(body, format === 'binary_little_endian');
}

function textCursor(body: Uint8Array): PlyCursor {
  const text = decodeBytewise(body);
  const word = /\S+/g;
  return {
    get offset() {
      return word.lastIndex;
    },
    next() {
      const match = word.exec(text);
      if (!match) throw new RangeError('Read past the end');
      return Number(match[0]);
    },
  };
}

function binaryCursor(body: Uint8Array, isLittleEndian: boolean): PlyCursor {
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  let offset = 0;
  return {
    get offset() {
      return offset;
    },
    next(type) {
      const { size, getter } = SCALAR_BY_NAME.get(type)!;
      offset += size;
      return view[getter](offset - size, isLittleEndian);
    },
  };
}
