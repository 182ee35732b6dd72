import { NoRoomForTargetError } from '../gpu/allocation.ts';
import type { Device } from '../gpu/device.ts';
import type { GpuScene } from '../render/gpu-scene.ts';
import { layersOf, type TracerSettings } from '../render/path-tracer.ts';
import { atMost, pixelCount, PREVIEW_BUDGET } from './resolution.ts';

/** In bytes. A phone's browser ends a page that takes much more, with no error to catch. */
const BUDGET = globalThis.matchMedia?.('(pointer: coarse)').matches ? 192e6 : 512e6;
/** The part of it that is kept for a second tracer, which times the samplers. */
const SPARE_BYTES = BUDGET / 16;

/** Four floats. */
const LAYER_BYTES = 16;
/** The most pixels of that tracer, with two copies of four layers. */
export const SPARE_PIXELS = SPARE_BYTES / (2 * 4 * LAYER_BYTES);
/** Copies of each layer. Denoised: two for the tracer, two for the denoiser, and a half for the coarser stage and the canvas. */
const COPIES = { denoised: 4.5, plain: 3.5 };

const NO_GUIDES =
  'This device cannot draw into enough float textures at once, so the picture is not denoised.';
const SMALLER = 'This device has no room for the picture at its full size, so it has fewer pixels.';

/** Keeps a picture on screen within the device's memory. */
export class MemoryBudget {
  #mostPixels = Infinity;
  #allowsGuides = true;

  get warnings(): string[] {
    return [...(this.#allowsGuides ? [] : [NO_GUIDES]), ...(this.#mostPixels < Infinity ? [SMALLER] : [])];
  }

  fit(wanted: TracerSettings, gpuScene: GpuScene): TracerSettings {
    const guides = wanted.guides && this.#allowsGuides;
    const copies = layersOf(gpuScene, { ...wanted, guides }).length * COPIES[guides ? 'denoised' : 'plain'];
    const pixels = Math.min((BUDGET - SPARE_BYTES) / (copies * LAYER_BYTES), this.#mostPixels);
    const sideScale = gpuScene.device.maxSize / Math.max(wanted.width, wanted.height);
    return { ...wanted, guides, ...atMost(wanted, Math.min(pixels, pixelCount(wanted) * sideScale ** 2)) };
  }

  /** After a refusal. Returns false if there is nothing left to give up. */
  stepDown({ target }: NoRoomForTargetError, device: Device): boolean {
    // Apple's A10 and older draw into two float textures at most, whatever their size.
    if (this.#allowsGuides && !takesLayers(device, target.layers)) this.#allowsGuides = false;
    else this.#mostPixels = Math.min(this.#mostPixels, pixelCount(target)) / 2;
    return this.#mostPixels >= PREVIEW_BUDGET.minPixels;
  }
}

function takesLayers(device: Device, layers: readonly string[]): boolean {
  try {
    device.createTarget(1, 1, 'float', layers).dispose();
    return true;
  } catch (error) {
    if (error instanceof NoRoomForTargetError) return false;
    throw error;
  }
}
