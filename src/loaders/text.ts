/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    const wide = wideEncoding(bytes);
    return new TextDecoder(wide ?? 'utf-8', { fatal: !wide }).decode(bytes);
  } catch {
    return decodeBytewise(bytes);
  }
}

/** One character a byte, so that a position in the text is a position in the file. */
export function decodeBytewise(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes);
}

/** The file without a byte-order mark, and with one byte for each ASCII character. Only UTF-16 is copied. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  if (wideEncoding(bytes)) return new TextEncoder().encode(decodeText(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Without a mark, UTF-16 shows by the zero byte in its first character. */
function wideEncoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
}
