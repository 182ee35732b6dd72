import { nextTask } from '../core/tasks.ts';

interface TimerExtension {
  TIME_ELAPSED_EXT: GLenum;
  GPU_DISJOINT_EXT: GLenum;
  QUERY_COUNTER_BITS_EXT: GLenum;
}

/** A result comes within a few turns of the event loop after the work is done, or never. */
const MAX_POLLS = 200;

/** `EXT_disjoint_timer_query_webgl2`, unchecked. Use it through `Timer`. */
export class TimerQuery {
  readonly #gl: WebGL2RenderingContext;
  readonly #extension: TimerExtension;

  static create(gl: WebGL2RenderingContext): TimerQuery | undefined {
    const extension = gl.getExtension('EXT_disjoint_timer_query_webgl2') as TimerExtension | null;
    const hasCounter = extension && gl.getQuery(extension.TIME_ELAPSED_EXT, extension.QUERY_COUNTER_BITS_EXT);
    return hasCounter ? new TimerQuery(gl, extension) : undefined;
  }

  private constructor(gl: WebGL2RenderingContext, extension: TimerExtension) {
    this.#gl = gl;
    this.#extension = extension;
  }

  /** Runs `work` inside a query. Pass what this returns to `read` once the work is done. */
  record(work: () => void): WebGLQuery {
    const gl = this.#gl;
    const query = gl.createQuery();
    gl.beginQuery(this.#extension.TIME_ELAPSED_EXT, query);
    try {
      work();
    } catch (error) {
      gl.deleteQuery(query); // Ends it too.
      throw error;
    }
    gl.endQuery(this.#extension.TIME_ELAPSED_EXT);
    return query;
  }

  /** Milliseconds, or NaN where the device voided the result. */
  async read(query: WebGLQuery): Promise<number> {
    const gl = this.#gl;
    const isAvailable = () => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE) as boolean;
    for (let poll = 0; poll < MAX_POLLS && !gl.isContextLost() && !isAvailable(); poll++) await nextTask();
    const isValid = isAvailable() && !gl.getParameter(this.#extension.GPU_DISJOINT_EXT);
    const milliseconds = isValid ? (gl.getQueryParameter(query, gl.QUERY_RESULT) as number) / 1e6 : NaN;
    gl.deleteQuery(query);
    return milliseconds;
  }
}
