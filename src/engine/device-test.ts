// Tests a device, and words what it finds for a bug report.
import { version } from '../../package.json';
import { DeviceError } from '../core/errors.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { describeTimer, findingOf } from '../lab/bench/findings.ts';
import { KNOWN_ANSWERS } from '../lab/known-answers.ts';
import { loadBuiltInScene } from '../loaders/built-in.ts';
import { traceOnce } from '../render/path-tracer.ts';
import { DEFAULT_SCENE } from '../scene/catalog.ts';
import type { Scene } from '../scene/scene.ts';
import { runBenchmark } from './bench.ts';
import type { Session } from './session.ts';

const SIZE = { width: 32, height: 32 };
const SAMPLES = 128;

/** A relative error. The noise of this many paths is at most a fifth of it. */
const TOLERANCE = 0.01;

const EXPERIMENTS = ['gpu', 'share'] as const;

export interface DeviceReport {
  passed: boolean;
  device: string;
  /** `found` is absent where the device refused the scene. */
  answers: { name: string; expected: number; found?: number; passed: boolean }[];
  text: string;
}

export async function testDevice(session: Session, task: TaskOptions): Promise<DeviceReport> {
  const { device, gpuScene } = session;
  const faults = gpuScene.warnings;
  const answers: DeviceReport['answers'] = [];
  const lines: string[] = [];
  for (const { scene, expected } of KNOWN_ANSWERS) {
    task.signal?.throwIfAborted();
    task.onProgress?.('Tracing scenes with known answers', answers.length / KNOWN_ANSWERS.length);
    const outcome = await meanRed(session, scene).catch((error) => {
      if (error instanceof DeviceError && !device.isLost) return error.message;
      throw error;
    });
    const found = typeof outcome === 'number' ? outcome : undefined;
    const passed = found !== undefined && Math.abs(found / expected - 1) < TOLERANCE;
    answers.push({ name: scene.name, expected, found, passed });
    const result = found === undefined ? outcome : `${found.toFixed(4)}, expected ${expected.toFixed(4)}`;
    lines.push(`${passed ? 'ok   ' : 'WRONG'} ${scene.name}: ${result}`);
  }
  const passed = !gpuScene.faults.precision && answers.every((answer) => answer.passed);
  const paragraphs = [
    [`Caplight ${version}: this device ${passed ? 'passes' : 'FAILS'}.`, ...faults],
    [`Device: ${device.name}`, `Browser: ${navigator.userAgent}`, `Largest texture: ${device.maxSize}`],
    lines,
    // The speed of a wrong picture is of no use, and its shader may not even compile.
    ...(passed ? [await describeSpeed(session, task)] : []),
  ];
  return { passed, device: device.name, answers, text: paragraphs.map((own) => own.join('\n')).join('\n\n') };
}

async function meanRed(session: Session, scene: Scene): Promise<number> {
  await session.setScene(scene);
  const reds = (await traceOnce(session.gpuScene, SIZE, SAMPLES)).data.filter((_, at) => at % 3 === 0);
  return reds.reduce((sum, red) => sum + red) / reds.length;
}

async function describeSpeed(session: Session, task: TaskOptions): Promise<string[]> {
  const scene = await loadBuiltInScene(DEFAULT_SCENE);
  const results = await runBenchmark(session, { scene, only: EXPERIMENTS, quick: true }, task);
  const verdicts = EXPERIMENTS.flatMap((name) => findingOf(name, results[name]!).verdicts);
  return [...verdicts, describeTimer(session.timer.kind, session.device.name)];
}
