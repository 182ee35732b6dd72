import {
  BlobReader,
  Uint8ArrayWriter,
  ZipReader,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { InputError } from '../core/errors.ts';
import { resolvePath, type LazyFile } from './files.ts';
import { blameFile } from './blame-file.ts';
import { checkLimit } from './limits.ts';

// The browser's own decompressor does not block the page. Odd names are harmless, since nothing is written.
const OPTIONS = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;

/** The files in a zip, by their paths within it. Each is unpacked only when it is read. */
export function listZip(path: string, zip: Blob): Promise<[string, LazyFile][]> {
  return blameFile(path, 'ZIP', async () => {
    const entries = await new ZipReader(new BlobReader(zip), OPTIONS).getEntries().catch((cause) => {
      throw new Error('it is cut short, damaged or not a zip', { cause });
    });
    const files = entries.filter((entry) => !entry.directory);
    const total = files.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    checkLimit(path, total, 'bytes', 'bytes once unpacked');
    return files.map((entry) => {
      const name = resolvePath('', entry.filename).replace(/^(\.\.\/|\/)+/, '');
      return [name, { size: entry.uncompressedSize, read: () => unpack(`${path}/${name}`, entry) }];
    });
  });
}

async function unpack(path: string, entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw new InputError(`${path}: it is locked with a password; unpack the zip first`);
  return blameFile(path, 'part of a ZIP', () => entry.getData(new Uint8ArrayWriter()));
}
