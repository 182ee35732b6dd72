const MARKER = { start: 0xffd8, exif: 0xffe1, scan: 0xffda };

/**
 * An image file, less its Exif segments if it is a JPEG. Browsers turn a photograph as those ask, but UVs are laid
 * out on the pixels as they are stored.
 */
export function withoutExif(file: Uint8Array<ArrayBuffer>): Blob {
  const wordAt = (at: number) => (file[at] << 8) | file[at + 1];
  if (wordAt(0) !== MARKER.start) return new Blob([file]);

  const kept = [];
  let from = 0;
  for (let at = 2, next; file[at] === 0xff && wordAt(at) !== MARKER.scan; at = next) {
    next = at + 2 + wordAt(at + 2);
    if (wordAt(at) !== MARKER.exif) continue;
    kept.push(file.subarray(from, at));
    from = next;
  }
  return new Blob([...kept, file.subarray(from)]);
}
