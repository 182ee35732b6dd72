import { Timer } from '../../../gpu/timer.ts';
import { Benchmark, type BenchmarkOptions } from '../../../lab/bench/benchmark.ts';
import type { Host } from '../host.ts';
import type { SceneRequest } from '../scene-request.ts';
import { withScene } from '../with-scene.ts';

export interface BenchRequest extends Pick<BenchmarkOptions, 'only' | 'quick'> {
  scene: SceneRequest;
}

/** Only its shape counts: the benchmark sizes its frames to the device. */
const FRAME = { width: 16, height: 9, spp: 1, seed: 0 };

export function bench({ scene: request, only, quick }: BenchRequest, host: Host) {
  return withScene({ scene: request, ...FRAME }, host, async ({ device, scene, warnings }) => {
    const timer = await Timer.create(device);
    const benchmark = new Benchmark({
      device,
      timer,
      scene,
      aspect: FRAME.width / FRAME.height,
      only,
      quick,
    });
    try {
      while (benchmark.current) {
        await benchmark.step();
        host.progress(benchmark.progress);
      }
    } finally {
      benchmark.dispose();
    }
    return { ...benchmark.results, timer: timer.kind, device: device.name, warnings };
  });
}
