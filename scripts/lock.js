import { rmSync, statSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const RETRY_MILLISECONDS = 200;
/** Process ids are reused, so a lock this old is abandoned whoever seems to hold it. */
const EXPIRY_MILLISECONDS = 5 * 60_000;

function tryToLock(path) {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

async function isAbandoned(path) {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(await readFile(path, 'utf8')), 0);
    return Date.now() - statSync(path).mtimeMs > EXPIRY_MILLISECONDS;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** Runs `work` while no other process holds the lock file at `path`. */
export async function withLock(path, work) {
  while (!tryToLock(path)) {
    if (await isAbandoned(path)) rmSync(path, { force: true });
    else await setTimeout(RETRY_MILLISECONDS);
  }
  try {
    await work();
  } finally {
    rmSync(path, { force: true });
  }
}
