import type GUI from 'lil-gui';
import type { Engine } from '../../engine/engine.ts';
import type { Picture } from '../../engine/picture.ts';
import type { Session } from '../../engine/session.ts';
import type { OpenedFiles } from '../state/opened-files.ts';
import type { Settings } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import type { Loading } from '../ui/loading.ts';
import type { Notices } from '../ui/notices.ts';
import type { StatusBar } from '../ui/status-bar.ts';

/** The parts of the page that outlive views and sessions. */
export interface PageServices {
  store: Store;
  /** Behind every view. */
  canvas: HTMLCanvasElement;
  status: StatusBar;
  notices: Notices;
  loading: Loading;
  opened: OpenedFiles;
}

export interface ViewContext extends PageServices {
  engine: Engine;
  /** Its scene follows the settings. A view is made anew when the session is. */
  session: Session;
  /** Lies over the canvas. Emptied when the view closes. */
  root: HTMLElement;
  /** The view's own part of the panel. Emptied when the view closes. */
  folder: GUI;
  /** Asks for a step. A change of settings or of window size does so by itself. */
  wake(): void;
}

/** A file that Export offers while a view is open, such as a curve as CSV. */
export interface ViewFile {
  label: string;
  /** With its extension. */
  name: string;
  /** Never called during a step. Throws an InputError while there is nothing to save. */
  create(): Promise<Uint8Array | string> | Uint8Array | string;
}

export interface View {
  /**
   * One short slice of work, then drawing. Resolves to whether more is left, which is false while paused.
   * The exposure in these settings is the whole of it, with the scene's or the meter's.
   */
  step(settings: Settings): Promise<boolean>;
  /** The element that the picture fills; the whole canvas otherwise. */
  pictureFrame?: HTMLElement;
  /** The part of that which nothing covers, and in which the camera frames the subject; all of it otherwise. */
  subjectFrame?: HTMLElement;
  /** The one on the canvas, which Export offers as it stands. */
  picture?: Picture;
  /** What a user should know of the pictures, for as long as it holds. */
  warnings?(): string[];
  files?(): ViewFile[];
  /** What a labelled PNG of the view says besides the view's name, the date and the device. */
  caption?(): string;
  /** Never called during a step. */
  dispose(): void;
}
