import { InputError } from '../../core/errors.ts';
import type { TaskOptions } from '../../core/tasks.ts';

export type Entry = [path: string, file: Blob];

/** Finds the files that the user gave. */
export type Gather = (options: Required<TaskOptions>) => Promise<Entry[]>;

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children = [];
  // Chromium hands over a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function filesIn(entry: FileSystemEntry, signal: AbortSignal): Promise<Entry[]> {
  signal.throwIfAborted();
  const path = entry.fullPath.slice(1);
  const refuse = (cause: unknown): never => {
    throw new InputError(`${path}: the browser could not read it`, { cause });
  };
  if (entry.isFile) {
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[path, await file.catch(refuse)]];
  }
  const children = await childrenOf(entry as FileSystemDirectoryEntry).catch(refuse);
  const visible = children.filter(({ name }) => !name.startsWith('.'));
  return (await Promise.all(visible.map((child) => filesIn(child, signal)))).flat();
}

/** Call it during the drop event: afterwards, the browser empties `transfer`. */
export function droppedFiles(transfer: DataTransfer): Gather {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const tops = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  return async ({ signal }) => {
    const found = tops.map(async ({ entry, file }): Promise<Entry[]> =>
      entry?.isDirectory ? filesIn(entry, signal) : file ? [[file.name, file]] : [],
    );
    return (await Promise.all(found)).flat();
  };
}

export function pickedFiles(files: File[]): Gather {
  const entries = files.map((file): Entry => [file.webkitRelativePath || file.name, file]);
  return async () => entries;
}
