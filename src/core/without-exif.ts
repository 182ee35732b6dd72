/** Bytes to leave out of a file, or to replace. */
type Edit = [from: number, to: number, replacement?: string];

const JPEG_MARKER = { fill: 0xff, exif: 0xe1, scan: 0xda };
/** The boxes of an AVIF that lead to an image's properties, each with the length of its own header. */
const AVIF_PARENTS = new Map([
  ['meta', 12],
  ['iprp', 8],
  ['ipco', 8],
]);

/**
 * An image file, less whatever asks for it to be turned or mirrored. Browsers obey that, as for a photograph, but
 * UVs are laid out on the pixels as they are stored.
 */
export function withoutExif(file: Uint8Array): Blob {
  const parts = [];
  let kept = 0;
  for (const [from, to, replacement = ''] of editsOf(file)) {
    parts.push(file.subarray(kept, from), replacement);
    kept = to;
  }
  return new Blob([...parts, file.subarray(kept)] as BlobPart[]);
}

function editsOf(file: Uint8Array): Iterable<Edit> {
  if (file[0] === 0xff && file[1] === 0xd8) return jpegSegments(file);
  if (tagAt(file, 0) === '\x89PNG') return pngEdits(file);
  if (tagAt(file, 8) === 'WEBP') return webpEdits(file);
  return tagAt(file, 4) === 'ftyp' ? avifEdits(file) : [];
}

function tagAt(file: Uint8Array, at: number): string {
  return String.fromCharCode(...file.subarray(at, at + 4));
}

function lengthAt(file: Uint8Array, at: number, isLittleEndian = false): number {
  return new DataView(file.buffer, file.byteOffset).getUint32(at, isLittleEndian);
}

/** The spans of a JPEG's headers that may hold Exif or XMP. */
export function* jpegSegments(file: Uint8Array): Generator<Edit> {
  for (let at = 2, next; file[at] === 0xff && file[at + 1] !== JPEG_MARKER.scan; at = next) {
    next = file[at + 1] === JPEG_MARKER.fill ? at + 1 : at + 2 + ((file[at + 2] << 8) | file[at + 3]);
    if (file[at + 1] === JPEG_MARKER.exif) yield [at, next];
  }
}

function* pngEdits(file: Uint8Array): Generator<Edit> {
  for (let at = 8, next; at + 8 <= file.length; at = next) {
    next = at + 12 + lengthAt(file, at);
    if (tagAt(file, at + 4) === 'eXIf') yield [at, next];
  }
}

/** The chunk is renamed, so that the file keeps the length that it states. */
function* webpEdits(file: Uint8Array): Generator<Edit> {
  for (let at = 12; at + 8 <= file.length; at += 8 + 2 * Math.ceil(lengthAt(file, at + 4, true) / 2))
    if (tagAt(file, at) === 'EXIF') yield [at, at + 4, 'JUNK'];
}

/** Encoders restate Exif's orientation as a turn and a mirroring. Each becomes a turn by nothing, so no offset moves. */
function* avifEdits(file: Uint8Array): Generator<Edit> {
  for (let at = 0; at + 8 <= file.length && lengthAt(file, at) >= 8;) {
    const type = tagAt(file, at + 4);
    if (type === 'irot' || type === 'imir') yield [at + 4, at + 9, 'irot\0'];
    at += AVIF_PARENTS.get(type) ?? lengthAt(file, at);
  }
}
