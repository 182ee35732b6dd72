import { existsSync } from 'node:fs';

export const BACKENDS = ['auto', 'llvmpipe', 'swiftshader'] as const;
export type Backend = (typeof BACKENDS)[number];
type DeviceKind = 'gpu' | 'llvmpipe' | 'swiftshader' | 'software';

/** One way to start the browser, and the kind of device that counts as success. */
export interface Attempt {
  flags: string[];
  env?: NodeJS.ProcessEnv;
  kind: DeviceKind;
  /** The longest wait for the browser to name its device. */
  mostSeconds?: number;
}

/** On a laptop Chromium binds one adapter for all its work, whatever a page prefers. Older versions use underscores. */
const GPU_FLAGS = [
  '--enable-gpu',
  '--ignore-gpu-blocklist',
  '--force-high-performance-gpu',
  '--force_high_performance_gpu',
];
const EGL_FLAGS = ['--use-gl=angle', '--use-angle=gl-egl', ...GPU_FLAGS];

const DEFAULT_GPU: Attempt = { flags: GPU_FLAGS, kind: 'gpu' };
const EGL_GPU: Attempt = { flags: EGL_FLAGS, kind: 'gpu' };
/** The way to a GPU on Linux with no X server. With some drivers it hangs. */
const VULKAN_GPU: Attempt = { flags: ['--use-angle=vulkan', ...GPU_FLAGS], kind: 'gpu', mostSeconds: 20 };
/** NVIDIA's EGL driver comes before Mesa's, and ignores Mesa's switches. */
const MESA_EGL = '/usr/share/glvnd/egl_vendor.d/50_mesa.json';
const LLVMPIPE: Attempt = {
  flags: EGL_FLAGS,
  env: {
    LIBGL_ALWAYS_SOFTWARE: '1',
    GALLIUM_DRIVER: 'llvmpipe',
    ...(existsSync(MESA_EGL) && { __EGL_VENDOR_LIBRARY_FILENAMES: MESA_EGL }),
  },
  kind: 'llvmpipe',
};
const SWIFTSHADER: Attempt = {
  flags: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  env: { VK_DRIVER_FILES: undefined }, // SwiftShader is a Vulkan driver, and this would name another.
  kind: 'swiftshader',
};

/** What a WebGL renderer string says the device is. */
export function deviceKind(renderer: string): DeviceKind {
  if (/llvmpipe/i.test(renderer)) return 'llvmpipe';
  if (/swiftshader/i.test(renderer)) return 'swiftshader';
  return /softpipe|software|basic render/i.test(renderer) ? 'software' : 'gpu';
}

/** The ways to get a back end, best first. Each costs a browser start, so hopeless ones are left out. */
export function attemptsFor(backend: Backend): Attempt[] {
  if (backend === 'llvmpipe') return [LLVMPIPE];
  if (backend === 'swiftshader') return [SWIFTSHADER];
  if (process.platform !== 'linux') return [DEFAULT_GPU, SWIFTSHADER];
  const mayHaveGpu = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some((path) => existsSync(path));
  return [...(mayHaveGpu ? [EGL_GPU, DEFAULT_GPU, VULKAN_GPU] : []), LLVMPIPE, SWIFTSHADER];
}
