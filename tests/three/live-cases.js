// A live view in an app's loop. Each case runs in the page, takes the exports of `caplight/three`, and throws if it fails.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { App, bytesOf, expectNear, expectThat, frame, pixelOf, SIDE, until } from './app.js';
import { LOOK_CASES } from './look-cases.js';
import { R, G, B, basic, color, dataTexture, matte, placed, square, sun } from './parts.js';

/** A grey floor, whose left half only the tracer finds to be in shadow. */
function shaded() {
  const roof = placed(square(matte({ color: 0, side: THREE.DoubleSide })), -3, 0, 2);
  return [square(matte()), roof, Object.assign(sun(-1, 0, 1), { intensity: Math.PI * Math.SQRT2 })];
}

function expectTraced(bytes, width, grey = 188) {
  expectNear(pixelOf(bytes, -0.3, 0, width), [0, 0, 0], 'The shadow');
  expectNear(pixelOf(bytes, 0.3, 0, width), [grey, grey, grey], 'The lit floor');
}

const withApp = (settings, work) => async (caplight) => {
  const app = new App(caplight, { objects: shaded(), ...settings() });
  try {
    await work(app, caplight);
  } finally {
    await app.dispose();
  }
};
const plain = () => ({});

const LOOP_CASES = {
  'every frame at rest can be read, from the canvas, a target and a restored context': withApp(
    plain,
    async (app) => {
      const { renderer, view } = app;
      expectTraced(await app.atRest());
      await frame();
      view.render();
      expectTraced(app.bytes);

      const [target, bytes] = [new THREE.WebGLRenderTarget(8, 8), new Uint8Array(4 * 8 * 8)];
      renderer.setRenderTarget(target);
      view.render();
      renderer.readRenderTargetPixels(target, 0, 0, 8, 8, bytes);
      renderer.setRenderTarget(null);
      expectTraced(bytes, 8, 128);

      const event = (name) =>
        new Promise((done) => renderer.domElement.addEventListener(name, () => setTimeout(done)));
      await Promise.all([event('webglcontextlost'), renderer.forceContextLoss()]);
      await Promise.all([event('webglcontextrestored'), renderer.forceContextRestore()]);
      view.render();
      expectTraced(app.bytes);
    },
  ),

  'a composer maps the tones once': withApp(plain, async (app, { LiveViewPass }) => {
    app.renderer.toneMapping = THREE.ReinhardToneMapping;
    const composer = new EffectComposer(app.renderer);
    composer.addPass(new LiveViewPass(app.view));
    composer.addPass(new OutputPass());
    const [grey] = pixelOf(app.drawnByThree(), 0.3, 0);
    expectTraced(await app.atRest(() => composer.render()), SIDE, grey);
  }),

  async 'one call of render is enough, and the view tells of progress and the end'(caplight) {
    const heard = { counts: [], pictures: [] };
    const app = new App(caplight, {
      objects: shaded(),
      onProgress: (samples, goal) => heard.counts.push(`${samples}/${goal}`),
      onDone: () => heard.pictures.push(app.bytes),
    });
    app.view.render();
    await until(() => heard.pictures.length > 0, 'onDone');
    expectTraced(heard.pictures[0]);
    expectThat(heard.counts.at(-1) === '8/8' && !heard.counts.includes('0/8'), `It heard of ${heard.counts}`);
    const { frame: before } = app.renderer.info.render;
    for (let count = 0; count < 10; count++) await frame();
    expectThat(
      app.renderer.info.render.frame === before && heard.pictures.length === 1,
      'It drew after the end',
    );

    // An app that has turned to another scene keeps its canvas.
    app.view.reset();
    app.view.render();
    app.renderer.render(new THREE.Scene(), app.camera);
    const { frame: taken } = app.renderer.info.render;
    await until(() => app.view.samples === 8, 'the samples');
    for (let count = 0; count < 10; count++) await frame();
    expectThat(app.renderer.info.render.frame === taken, 'It drew over another scene');
    await app.dispose();
  },

  async 'an app that says how to render gets each request'(caplight) {
    let picture;
    const requestRender = () => (app.view.render(), (picture = app.bytes));
    const app = new App(caplight, { objects: shaded(), requestRender });
    app.view.render();
    app.renderer.render(new THREE.Scene(), app.camera);
    await until(() => app.view.isDone, 'a finished picture');
    expectTraced(picture);
    await app.dispose();
  },

  'damped controls rest once they move the picture by less than a pixel': withApp(
    () => ({ camera: placed(new THREE.PerspectiveCamera(20), 0, 0, 5) }),
    async (app) => {
      const { camera, view } = app;
      const controls = Object.assign(new OrbitControls(camera), {
        enableDamping: true,
        autoRotate: true,
        autoRotateSpeed: 50,
      });
      controls.update();
      controls.autoRotate = false;
      for (let frames = 0; frames < 1000 && controls.update(); frames++);
      await app.atRest();
      const start = camera.position.clone();
      for (let frames = 0; frames < 100; frames++) controls.update();
      view.render();
      expectThat(
        !camera.position.equals(start) && view.isDone,
        'The last of the damping restarted the picture',
      );

      // Steps that are each too small to see add up.
      const pixel = (10 * Math.tan(Math.PI / 18)) / SIDE;
      let moved = 0;
      for (; view.samples > 0 && moved < 100; moved++) view.render((camera.position.x += pixel / 100));
      expectThat(moved > 10 && moved < 100, `The picture was restarted after ${moved / 100} pixels`);
    },
  ),

  'what three draws may move without a new picture': withApp(plain, async (app) => {
    await app.atRest();
    const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ color: color(R) }));
    app.scene.add(placed(sprite, 0.5, 0.75, 1));
    app.scene.background = color(B);
    app.view.render();
    expectTraced(app.bytes);
    expectNear(pixelOf(app.bytes, 0.5, 0.75), [255, 0, 0], 'The sprite');
  }),

  'a line shows through glass, and the glass shows the sky': withApp(plain, async (app) => {
    const line = new THREE.GridHelper(4, 2, 0x00ff00)
      .rotateX(Math.PI / 2)
      .translateX(0.03)
      .translateY(-1);
    const glass = new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0, ior: 1 });
    app.scene.clear().add(line, square(glass));
    app.scene.background = dataTexture(4, Array(8).fill(R), {
      mapping: THREE.EquirectangularReflectionMapping,
    });
    const bytes = await app.atRest();
    expectNear(pixelOf(bytes, 0.03, 0.5), [0, 255, 0], 'The line');
    expectNear(pixelOf(bytes, 0.5, 0.5), [255, 0, 0], 'The sky');
  }),

  'red Phong with a white specular is red, with a highlight': withApp(
    () => ({
      objects: [
        new THREE.Mesh(
          new THREE.SphereGeometry(0.9),
          new THREE.MeshPhongMaterial({ color: 'red', specular: 'white' }),
        ),
        sun(),
      ],
    }),
    async (app) => {
      const drawn = pixelOf(app.drawnByThree(), 0.7, 0);
      const bytes = await app.atRest();
      const [red, green] = pixelOf(bytes, 0.7, 0);
      expectThat(
        Math.abs(red - drawn[0]) < 20 && green < 30,
        `Its side is ${red}, ${green}, and three's is ${drawn}`,
      );
      expectThat(pixelOf(bytes, 0, 0)[1] > 128, 'It has no highlight');
    },
  ),

  'render targets are followed, and one that is drawn alike is at rest': withApp(plain, async (app) => {
    const { renderer, scene, view } = app;
    const [cube, flat] = [new THREE.WebGLCubeRenderTarget(16), new THREE.WebGLRenderTarget(4, 4)];
    const mirror = new THREE.MeshStandardMaterial({ metalness: 1, roughness: 0 });
    scene
      .clear()
      .add(
        placed(square(mirror, 1), -0.5, 0),
        placed(square(basic(undefined, { map: flat.texture }), 1), 0.5, 0),
      );
    scene.environment = cube.texture;
    for (const [ofSky, ofMap] of [
      [R, R],
      [G, R],
      [G, B],
    ]) {
      const sky = Object.assign(new THREE.Scene(), { background: color(ofSky) });
      new THREE.CubeCamera(0.1, 10, cube).update(renderer, sky);
      const bytes = await app.atRest(() => {
        renderer.setRenderTarget(flat);
        renderer.render(Object.assign(new THREE.Scene(), { background: color(ofMap) }), app.camera);
        renderer.setRenderTarget(null);
        view.render();
      });
      expectNear(
        pixelOf(bytes, -0.5, 0),
        ofSky.map((part) => 255 * part),
        'The mirror',
      );
      expectNear(
        pixelOf(bytes, 0.5, 0),
        ofMap.map((part) => 255 * part),
        'The map',
      );
    }
  }),

  'a capture is the view, at any size': withApp(
    () => ({ three: { alpha: true } }),
    async (app) => {
      const { renderer, scene, view } = app;
      renderer.toneMapping = THREE.ACESFilmicToneMapping;
      scene.add(placed(square(basic(G, { depthTest: false }), 0.5), 0.5, 0.5, 1));
      const shown = await app.atRest();
      expectNear(
        bytesOf(await createImageBitmap(await view.capture())),
        shown,
        'A capture at the size of the canvas',
      );

      // Three tiles, whose middle one holds the floor.
      const [width, height] = [3300, 660];
      const capturing = view.capture({ width, height, samples: 1 });
      app.camera.position.x = 9;
      const large = await createImageBitmap(await capturing);
      const bytes = bytesOf(large);
      expectNear([large.width, large.height], [width, height], 'The size', 0);
      for (const [x, y] of [
        [-0.5, 0],
        [0.9, -0.9],
        [0.3, 0.3],
        [0.7, 0.7],
        [0.8, 0.8],
      ])
        expectNear(pixelOf(bytes, x / 5, y, width), pixelOf(shown, x, y), `The point ${x}, ${y}`);
      expectThat(bytes[3] === 0, 'The background is not transparent');

      const refusal = await view.capture({ width: 0 }).catch(String);
      expectThat(/capture: width/.test(refusal), refusal);
    },
  ),
};

export const LIVE_CASES = { ...LOOK_CASES, ...LOOP_CASES };
