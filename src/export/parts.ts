/** Some of a file's bytes. Parts come in any order, and together they cover the file once. */
export interface FilePart {
  position: number;
  bytes: Uint8Array;
}

/** Takes a picture's rows from the top down, any number at a time. The last row completes the file. */
export type Encoder<Rows> = (rows: Rows) => FilePart[];

export function concat(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

export function inFileOrder<Part extends { position: number }>(parts: Part[]): Part[] {
  return parts.toSorted((a, b) => a.position - b.position);
}

export function joinParts(parts: FilePart[]): Uint8Array {
  return concat(inFileOrder(parts).map(({ bytes }) => bytes));
}
