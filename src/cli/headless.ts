import type { Page } from 'playwright-core';
import { DeviceError, messageOf } from '../core/errors.ts';
import { fromOutcome, toOutcome } from '../core/outcome.ts';
import { joinParts, type FilePart } from '../export/parts.ts';
import type { WritePart } from '../export/render-file.ts';
import type { Backend } from './browser/backends.ts';
import { launchBrowser } from './browser/launch.ts';
import { findIgnoringCase, readInputFile } from './files.ts';
import { startJobServer } from './job-server.ts';
import { withProgress } from './output.ts';
import type { JobName, JobRequest, JobResult } from './page/jobs.ts';
import type { HostBindings, PageBindings, Upload } from './page/host.ts';

interface JobOptions {
  /** The label of a progress bar. Without one, no bar is shown. */
  progress?: string;
  /** Gets the job's upload as it comes. Otherwise the upload waits for `take`. */
  write?: WritePart;
}

/** The library, running in a headless browser. */
export interface Headless {
  /** Calls a job of `page/jobs.ts`, one at a time. What it throws is thrown here, with its class. */
  run<Name extends JobName>(
    job: Name,
    request: JobRequest<Name>,
    options?: JobOptions,
  ): Promise<JobResult<Name>>;
  take(upload: Upload): Uint8Array;
  /** Every file that a job has read. */
  inputs: string[];
}

/** Runs in the page. */
function runJob([job, request]: readonly [string, unknown]) {
  return (globalThis as unknown as PageBindings).caplightRun(job, request);
}

/** Starts a browser and its server for the length of `work`. */
export async function withHeadless<T>(
  backend: Backend,
  work: (headless: Headless) => Promise<T>,
): Promise<T> {
  const { browser, page } = await launchBrowser(backend);
  try {
    return await withHeadlessPage(page, work);
  } finally {
    await browser.close();
  }
}

/** Loads the jobs into a page of any browser: Puppeteer's pages have these three methods too. */
export async function withHeadlessPage<T>(
  page: Pick<Page, 'evaluate' | 'exposeFunction' | 'goto'>,
  work: (headless: Headless) => Promise<T>,
): Promise<T> {
  const uploads = new Map<string, FilePart[]>();
  let writePart: WritePart | undefined;
  const server = await startJobServer(async (id, part) => {
    if (writePart) await writePart(part);
    else uploads.set(id, [...(uploads.get(id) ?? []), part]);
  });
  let reportProgress: ((fraction: number) => void) | undefined;
  const inputs: string[] = [];
  const openFile = async (path: string) => {
    const found = await findIgnoringCase(path);
    const url = server.offer(await readInputFile(found));
    inputs.push(found);
    return url;
  };
  const bindings: HostBindings = {
    caplightOpenFile: (path) => toOutcome(() => openFile(path)),
    caplightProgress: async (fraction) => reportProgress?.(fraction),
  };
  const headless: Headless = {
    inputs,
    run: (job, request, { progress = '', write } = {}) =>
      withProgress(progress, async (onProgress) => {
        [reportProgress, writePart] = [progress ? onProgress : undefined, write];
        const outcome = await page.evaluate(runJob, [job, request as unknown] as const).catch((error) => {
          throw new DeviceError(`The browser stopped before it finished: ${messageOf(error).split('\n')[0]}`);
        });
        reportProgress = undefined;
        return fromOutcome(outcome) as JobResult<typeof job>;
      }),
    take({ uploadId }) {
      const parts = uploads.get(uploadId);
      if (!parts) throw new Error('An upload can be taken only once.');
      uploads.delete(uploadId);
      return Buffer.from(joinParts(parts).buffer);
    },
  };
  try {
    await Promise.all(Object.entries(bindings).map(([name, binding]) => page.exposeFunction(name, binding)));
    await page.goto(`${server.base}headless.html`, { timeout: 0 });
    return await work(headless);
  } finally {
    server.close();
  }
}
