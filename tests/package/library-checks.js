/* global caplight, example, failure, live, newCanvas */
import assert from 'node:assert/strict';

/** Runs in the page before its scripts, and keeps `live`: every GL object and worker not yet freed. */
export function trackResources() {
  const live = (window.live = Object.assign(new Set(), { workersStarted: 0 }));
  const gl = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(gl).filter((name) => /^(create|delete|fenceSync)/.test(name))) {
    const original = gl[name];
    gl[name] = function (...args) {
      const made = original.apply(this, args);
      if (made) live.add(made);
      else live.delete(args[0]);
      return made;
    };
  }
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      live.add(this).workersStarted++;
    }
    terminate() {
      super.terminate();
      live.delete(this);
    }
  };
}

/** Reads the canvas in the frame of the example's own render, once the picture has faded in. */
const showsGold = (heading) => async (page) => {
  const { middle, corner } = await page.evaluate(async (heading) => {
    const canvas = document.querySelector('canvas');
    const copy = new OffscreenCanvas(48, 32).getContext('2d');
    const gl = WebGL2RenderingContext.prototype;
    const { uniform1f, getUniformLocation } = gl;
    const names = new Map();
    gl.getUniformLocation = function (program, name) {
      const location = getUniformLocation.call(this, program, name);
      names.set(location, getUniformLocation.call(this, program, 'underlay') && name);
      return location;
    };
    const isShown = new Promise((resolve) => {
      gl.uniform1f = function (location, value) {
        uniform1f.call(this, location, value);
        if (names.get(location) === 'opacity' && value === 1) resolve();
      };
    });
    await Promise.all([example(heading), isShown.then(() => copy.drawImage(canvas, 0, 0, 48, 32))]);
    const mean = (...area) => {
      const { data } = copy.getImageData(...area);
      return [0, 1, 2].map(
        (channel) => data.reduce((sum, byte, at) => sum + (at % 4 === channel) * byte, 0) / (data.length / 4),
      );
    };
    return { middle: mean(14, 6, 20, 20), corner: mean(0, 0, 4, 4) };
  }, heading);
  assert(middle[0] > 60 && middle[2] < middle[0] / 2, `Not gold: ${middle}`);
  assert.deepEqual(corner, [0, 0, 0]);
};

/** By their headings in docs/library.md and docs/three.md. */
export const EXAMPLE_CHECKS = {
  async 'Render a model'(page) {
    const { size, upper, lower, ...rest } = await page.evaluate(async () => {
      const { scene, renderer, canvas, pixels, radiance } = await example('Render a model');
      const copy = new OffscreenCanvas(48, 32).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const at = (y) => [...radiance.data.subarray(3 * (48 * y + 24)).slice(0, 3)];
      return {
        size: [pixels.width, pixels.height, radiance.data.length],
        upper: at(12),
        lower: at(20),
        isShown: copy.getImageData(0, 0, 48, 32).data.join() === pixels.data.join(),
        samples: renderer.samples,
        warnings: scene.warnings,
        workers: live.workersStarted,
        live: live.size,
      };
    });
    assert.deepEqual(size, [48, 32, 48 * 32 * 3]);
    assert(upper[0] > 2 * upper[2] && lower[2] > 2 * lower[0], `Not red above blue: ${upper} and ${lower}`);
    assert.deepEqual(rest, { isShown: true, samples: 64, warnings: [], workers: 2, live: 0 });
  },

  async 'Compare two samplers'(page) {
    const { sameImage, conclusive, time, imagesDiffer } = await page.evaluate(async () => {
      const { images, ...result } = (await example('Compare two samplers')).result;
      return { ...result, imagesDiffer: images.a.data.join() !== images.b.data.join() };
    });
    assert(sameImage && conclusive && imagesDiffer);
    assert(time.low > 0 && time.low <= time.ratio && time.ratio <= time.high);
  },

  async 'Change the view'(page) {
    const found = await page.evaluate(async () => {
      const { scene, evening, renderer } = await example('Change the view');
      const fresh = await caplight.createRenderer(newCanvas(), evening, {
        sampler: 'heitz',
        width: 96,
        height: 64,
      });
      await fresh.render(16);
      const [changed, direct] = [await renderer.readRadiance(), await fresh.readRadiance()];
      return [
        evening.camera.fov,
        scene.camera.fov === 20,
        document.querySelector('canvas').width,
        changed.data.join() === direct.data.join(),
      ];
    });
    assert.deepEqual(found, [20, false, 96, true]);
  },

  async 'Pick and edit a material'(page) {
    const found = await page.evaluate(async () => {
      const { scene, picked, renderer } = await example('Pick and edit a material');
      const { data } = await renderer.readRadiance();
      const [red, green] = data.subarray(3 * (48 * 12 + 24));
      return [
        scene.materials.includes(picked.material) && picked.depth > 0,
        (await renderer.pick(0, 0)) === undefined,
        green > red,
        await failure(Promise.resolve().then(() => scene.with({ materials: { nothing: {} } }))),
      ];
    });
    assert.deepEqual(found.slice(0, 3), [true, true, true]);
    assert.match(found[3], /^InputError: scene.with: materials.nothing: no such material/);
  },

  async 'Check a sampler'(page) {
    const [right, wrong] = await page.evaluate(async () => {
      const { glsl, result } = await example('Check a sampler');
      return [result, await caplight.check({ name: 'short', glsl: glsl.replace('-v.z', '0.0') })];
    });
    assert.deepEqual([right.passed, wrong.passed, wrong.fault], [true, false, 'density']);
    assert.match(wrong.summary, /^short fails/);
  },

  'A live view': showsGold('A live view'),

  'With react-three-fiber': showsGold('With react-three-fiber'),

  async 'One picture'(page) {
    const { upper, lower, warnings } = await page.evaluate(async () => {
      const { tracer } = await example('One picture');
      const { data } = await tracer.readRadiance();
      const at = (y) => [...data.subarray(3 * (48 * y + 24)).slice(0, 3)];
      return { upper: at(10), lower: at(21), warnings: tracer.warnings };
    });
    assert(upper[0] > 2 * upper[2] && lower[2] > 2 * lower[0], `Not red above blue: ${upper} and ${lower}`);
    assert.deepEqual(warnings, []);
  },
};

export const LIBRARY_CHECKS = {
  async 'a comparison times nothing while the tab is hidden'(page) {
    const fractions = await page.evaluate(async () => {
      const fractions = [];
      Object.defineProperty(document, 'hidden', { get: () => fractions.length < 12 });
      const onProgress = ({ stage, fraction }) => stage === 'Timing' && fractions.push(fraction);
      await caplight.compare(await caplight.loadScene('veach'), {
        width: 16,
        height: 16,
        samples: 1,
        onProgress,
      });
      return fractions;
    });
    assert.deepEqual([fractions[11], fractions.at(-1)], [0, 1]);
  },

  async 'a comparison outlives two lost contexts, and gives up at a third'(page) {
    const found = await page.evaluate(async () => {
      const { prototype } = HTMLCanvasElement;
      const { getContext } = prototype;
      let latest;
      prototype.getContext = function (...args) {
        return (latest = getContext.apply(this, args));
      };
      const scene = await caplight.loadScene('veach');
      const losingAt = (...stages) =>
        caplight.compare(scene, {
          ...{ width: 16, height: 16, samples: 8 },
          onProgress({ stage, fraction }) {
            if (stage !== stages[0] || !fraction || latest.isContextLost()) return;
            stages.shift();
            latest.getExtension('WEBGL_lose_context').loseContext();
          },
        });
      const outcome = ({ pValue, images }) => [pValue, images.a.data, images.b.data].join();
      return [
        outcome(await losingAt('Comparing', 'Timing')) === outcome(await losingAt()),
        await failure(losingAt('Comparing', 'Comparing', 'Comparing')),
      ];
    });
    assert.equal(found[0], true);
    assert.match(found[1], /^DeviceError: The browser reset the graphics device/);
  },

  async 'two renderers share a page, and dispose stops and frees one alone'(page) {
    const found = await page.evaluate(async () => {
      const scene = await caplight.loadScene('veach');
      const create = () => caplight.createRenderer(newCanvas(), scene);
      const picture = async (renderer) => (await renderer.readRadiance()).data.join();
      const [first, second] = await Promise.all([create(), create()]);
      await Promise.all([first.render(4), second.render(4)]);
      const agree = (await picture(first)) === (await picture(second));
      const endless = failure(first.render(2 ** 24));
      await first.update({ seed: 1 });
      await first.dispose();
      await second.render(8);
      await second.dispose();
      return [agree, await endless, second.samples, live.size];
    });
    assert.deepEqual(found, [true, 'AbortError: The renderer was disposed.', 8, 0]);
  },

  async 'a render outlives a lost context, and can be cancelled'(page) {
    const found = await page.evaluate(async () => {
      const canvas = newCanvas();
      const renderer = await caplight.createRenderer(canvas, await caplight.loadScene('veach'));
      await renderer.render(64);
      const before = (await renderer.readRadiance()).data.join();
      await renderer.update({ seed: 1 });
      await renderer.update({ seed: 0 });
      const control = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      canvas.addEventListener('webglcontextlost', () => setTimeout(() => control.restoreContext()));
      let losses = 0;
      await renderer.render(64, { onProgress: () => losses++ === 0 && control.loseContext() });
      const isSame = before === (await renderer.readRadiance()).data.join();
      const stop = new AbortController();
      const onProgress = () => stop.abort(new Error('enough'));
      return [
        isSame,
        await failure(renderer.render(2 ** 24, { signal: stop.signal, onProgress })),
        renderer.samples >= 64,
      ];
    });
    assert.deepEqual(found, [true, 'Error: enough', true]);
  },

  async 'files, bytes and URLs load with the files beside them'(page) {
    const found = await page.evaluate(async () => {
      const obj = 'mtllib a.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
      const mtl = new TextEncoder().encode('newmtl red\nKd 1 0 0\n');
      const sky = new File(['PF\n2 1\n-1.0\n', new Float32Array(6).fill(1)], 'sky.pfm');
      const loaded = [
        await caplight.loadScene([new File([mtl], 'a.mtl'), new File([obj], 'a.obj')]),
        await caplight.loadScene({ 'b.obj': new Blob([obj]), 'a.mtl': mtl }),
        await caplight.loadScene(new File([obj], 'alone.obj')),
        await caplight.loadScene('a folder/c.obj?version=2'),
        await caplight.loadSky(sky),
      ];
      return loaded.map(({ name, width, warnings }) => [name ?? width, warnings.length > 0]).join(' ');
    });
    assert.equal(found, 'a,false b,false alone,true c,false 2,false');
  },

  async 'bad input is named, and loses nothing'(page) {
    const { messages, samples } = await page.evaluate(async () => {
      const scene = await caplight.loadScene('veach');
      const renderer = await caplight.createRenderer(newCanvas(), scene);
      await renderer.render(2);
      const attempts = [
        () => caplight.loadScene('models/missing.glb'),
        () => caplight.loadScene(new Blob(['?'])),
        () => scene.with({ camera: { position: scene.camera.target } }),
        () => renderer.update({ sampler: 'cap' }),
        () => renderer.update({ widht: 1 }),
        () =>
          renderer.update({
            seed: 1,
            sampler: { name: 'mine', glsl: 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return y; }' },
          }),
        () => renderer.update({ scene: scene.with({ bounces: 1 }), width: 1e6 }),
        () => renderer.render(NaN),
        () => caplight.createRenderer(null, scene),
      ];
      const messages = [];
      for (const attempt of attempts) messages.push(await failure(Promise.resolve().then(attempt)));
      await renderer.update({ exposure: 1 });
      return { messages, samples: renderer.samples };
    });
    const expected = [
      /^InputError: \/models\/missing.glb: it could not be downloaded/,
      /^InputError: source: expected/,
      /^InputError: scene.with: camera.target: expected a point other/,
      /^InputError: update: sampler: expected one of "heitz"/,
      /^InputError: update: widht: unknown key/,
      /^InputError: mine:1: /,
      /^DeviceError: 1000000×16 is too large/,
      /^InputError: render: samples: expected a whole number/,
      /^InputError: canvas: expected/,
    ];
    expected.forEach((pattern, i) => assert.match(messages[i], pattern));
    assert.equal(samples, 2);
  },
};
