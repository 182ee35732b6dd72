import { Device } from '../../../src/gpu/device.ts';
import { MAX_PROGRAMS } from '../../../src/gpu/programs.ts';

const painting = (value) =>
  `#version 300 es\nprecision highp float;\nout vec4 color;\nvoid main() { color = vec4(${value}); }`;

/** Compiles more programs than a device keeps, and one that fails, and then draws with the oldest and the newest. */
export async function overflowCache() {
  const before = window.watch.census();
  const device = new Device(document.createElement('canvas'));
  const values = Array.from({ length: MAX_PROGRAMS + 8 }, (_, index) => index + 1);
  const first = await device.program(painting(values[0]));
  const others = await Promise.all(values.slice(1).map((value) => device.program(painting(value))));
  const failure = await device.program(painting('nothing')).catch(({ name }) => name);
  const target = device.createTarget(1, 1);
  const drawn = [first, others.at(-1)].map((program) => {
    device.draw(program, {}, target);
    return target.readFloats()[0];
  });
  const kept = window.watch.census().Program - before.Program;

  const unfinished = device.program(painting(0)).catch(({ name }) => name);
  target.dispose();
  device.dispose();
  const outcomes = { failure, unfinished: await unfinished };
  return { limit: MAX_PROGRAMS, kept, drawn, outcomes, before, after: window.watch.census() };
}
