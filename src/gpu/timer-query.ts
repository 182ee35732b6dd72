import { nextTask } from '../core/tasks.ts';

export interface TimerExtension {
  TIME_ELAPSED_EXT: GLenum;
  GPU_DISJOINT_EXT: GLenum;
  QUERY_COUNTER_BITS_EXT: GLenum;
}

/** A result comes within a few turns of the event loop after the work is done, or never. */
const MAX_POLLS = 200;

/** The extension, where it has a counter. Its readings may still be wrong: use it through `Timer`. */
export function timerExtension(gl: WebGL2RenderingContext): TimerExtension | undefined {
  const extension = gl.getExtension('EXT_disjoint_timer_query_webgl2') as TimerExtension | null;
  const hasCounter = extension && gl.getQuery(extension.TIME_ELAPSED_EXT, extension.QUERY_COUNTER_BITS_EXT);
  return hasCounter ? extension : undefined;
}

/**
 * Runs `work` inside a query. Call the result once the device has done the work: it gives milliseconds,
 * or NaN where the device voided the query.
 */
export function recordQuery(gl: WebGL2RenderingContext, extension: TimerExtension, work: () => void) {
  const query = gl.createQuery();
  gl.beginQuery(extension.TIME_ELAPSED_EXT, query);
  try {
    work();
  } catch (error) {
    gl.deleteQuery(query); // Ends it too.
    throw error;
  }
  gl.endQuery(extension.TIME_ELAPSED_EXT);

  return async (): Promise<number> => {
    const isAvailable = () => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE) as boolean;
    for (let poll = 0; poll < MAX_POLLS && !gl.isContextLost() && !isAvailable(); poll++) await nextTask();
    const isValid = isAvailable() && !gl.getParameter(extension.GPU_DISJOINT_EXT);
    const milliseconds = isValid ? (gl.getQueryParameter(query, gl.QUERY_RESULT) as number) / 1e6 : NaN;
    gl.deleteQuery(query);
    return milliseconds;
  };
}
