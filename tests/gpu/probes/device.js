import { Device } from '../../../src/gpu/device.ts';

/** One device for all the probes of a page, so that they share compiled programs. */
export const device = new Device(document.createElement('canvas'));
