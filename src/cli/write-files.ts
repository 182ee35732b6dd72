// Every output is written beside its place and then renamed, so that a failure or Ctrl-C leaves the old file whole.
import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, copyFile, mkdir, open, realpath, rename, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { WritePart } from '../export/render-file.ts';
import { checkOutputFile, failOn } from './files.ts';
import { removeAtExit } from './temporary.ts';

const asSources = (inputs: string[]) => inputs.map((file) => ({ file }));

/** A link is written through. A file may be writable in a folder that is not, and is then copied into place. */
async function startDraft(path: string) {
  const place = await realpath(path).catch(() => path);
  const folder = await access(dirname(place), constants.W_OK).then(() => dirname(place), tmpdir);
  const draft = join(folder, `.caplight-${randomUUID()}.part`);
  const discard = removeAtExit(draft);
  const mode = (await stat(place).catch(() => undefined))?.mode;
  const file = await open(draft, 'wx', mode).catch(failOn(path));
  return {
    file,
    discard,
    keep: () =>
      rename(draft, place)
        .catch(() => copyFile(draft, place))
        .catch(failOn(path)),
  };
}

/** Writes a file as `produce` makes it. */
export async function writeOutputParts<Result>(
  path: string,
  inputs: string[],
  produce: (write: WritePart) => Promise<Result>,
): Promise<Result> {
  let draft: Awaited<ReturnType<typeof startDraft>> | undefined;
  const write: WritePart = async ({ position, bytes }) => {
    if (!draft) await checkOutputFile(path, asSources(inputs)); // A model's textures are known only now.
    const { file } = (draft ??= await startDraft(path));
    for (let done = 0; done < bytes.length;)
      done += (await file.write(bytes, done, bytes.length - done, position + done).catch(failOn(path)))
        .bytesWritten;
  };
  try {
    const result = await produce(write).finally(() => draft?.file.close());
    await draft?.keep();
    return result;
  } finally {
    draft?.discard();
  }
}

export function writeOutputFile(path: string, content: Uint8Array | string): Promise<void> {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return writeOutputParts(path, [], async (write) => write({ position: 0, bytes }));
}

/** Makes `folder` if need be. Writes nothing if one of the files would replace one of `inputs`. */
export async function writeOutputFiles(
  folder: string,
  files: Record<string, Uint8Array | string>,
  inputs: string[] = [],
): Promise<void> {
  await mkdir(folder, { recursive: true }).catch(failOn(folder));
  for (const name of Object.keys(files)) await checkOutputFile(join(folder, name), asSources(inputs));
  for (const [name, content] of Object.entries(files)) await writeOutputFile(join(folder, name), content);
}
