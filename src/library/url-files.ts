import { InputError, messageOf } from '../core/errors.ts';
import { unescaped, type FileSource } from '../loaders/files.ts';

/** The file at `address`, and those that it names. Whatever they say, all come from that one origin. */
export function urlFiles(address: string | URL, signal?: AbortSignal): { path: string; files: FileSource } {
  const main = parseUrl(address);
  const mainPath = unescaped(main.pathname);
  // The model's own folders keep their spelling, since not every server takes %40 for @.
  const spellings = new Map(main.pathname.split('/').map((part) => [unescaped(part), part]));
  const escaped = (part: string) => spellings.get(part) ?? encodeURIComponent(part);

  async function read(path: string): Promise<Uint8Array> {
    const url = new URL(main);
    if (path !== mainPath) {
      url.pathname = path.split('/').map(escaped).join('/');
      url.search = '';
    }
    try {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      // A single-page app's server answers any unknown path with its page.
      if (response.headers.get('content-type')?.startsWith('text/html'))
        throw new Error('the server has no such file, and sent a web page');
      return new Uint8Array(await response.arrayBuffer());
    } catch (cause) {
      signal?.throwIfAborted();
      throw new InputError(`${path}: it could not be downloaded: ${messageOf(cause)}`, { cause });
    }
  }
  return { path: mainPath, files: { read } };
}

function parseUrl(address: string | URL): URL {
  const base = globalThis.document?.baseURI ?? location.href;
  if (!URL.canParse(address, base)) throw new InputError(`${address}: not a URL`);
  const url = new URL(address, base);
  if (url.pathname.startsWith('/')) return url;
  throw new InputError(
    `a ${url.protocol} URL does not tell the file's type; fetch it, and pass { 'model.glb': blob }`,
  );
}
