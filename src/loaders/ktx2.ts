// loaders.gl reads KTX2 with the whole Basis encoder, which it can load only into a classic worker.
import transcoderScript from 'three/addons/libs/basis/basis_transcoder.js?raw';
import transcoderUrl from 'three/addons/libs/basis/basis_transcoder.wasm?url&inline';
import type { TextureImage } from '../scene/layered.ts';
import { viewOf } from './files.ts';
import { checkTextureSize } from './limits.ts';

/** The transcoder's number for four plain bytes per pixel. */
const RGBA32 = 13;

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): boolean;
  /** Level, layer, face, format, whether to take alpha alone, and two channels for formats that have few. */
  transcodeImage(pixels: Uint8Array, ...options: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Transcoder {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

let transcoder: Promise<Transcoder> | undefined;

async function startTranscoder(): Promise<Transcoder> {
  // The script is no module. With `process` hidden, it runs in Node as it does in a browser.
  const create = new Function('process', `${transcoderScript}; return BASIS;`)();
  const started: Transcoder = await create({ wasmBinary: await (await fetch(transcoderUrl)).arrayBuffer() });
  started.initializeBasis();
  return started;
}

/** The largest level of a Basis Universal texture, ETC1S or UASTC. */
export async function decodeKtx2(bytes: Uint8Array, name: string): Promise<TextureImage> {
  const header = viewOf(bytes);
  const [width, height] = [header.getUint32(20, true), header.getUint32(24, true)];
  checkTextureSize(name, width, height);
  const file = new (await (transcoder ??= startTranscoder())).KTX2File(bytes);
  try {
    if (!file.isValid()) throw new Error('it is damaged, or a KTX2 file without Basis Universal compression');
    const pixels = new Uint8Array(4 * width * height);
    if (!file.startTranscoding() || !file.transcodeImage(pixels, 0, 0, 0, RGBA32, 0, -1, -1))
      throw new Error('it is cut short or damaged');
    return { name, width, height, pixels };
  } finally {
    file.close();
    file.delete();
  }
}
