// What ordinary apps have in their scenes, in the form of cases.js.
import * as THREE from 'three';
import { Line2 } from 'three/addons/lines/Line2.js';
import { GroundedSkybox } from 'three/addons/objects/GroundedSkybox.js';
import { Sky } from 'three/addons/objects/Sky.js';
import * as parts from './parts.js';

const { R, G, B, W, K, QUARTERS, all, basic, closeUp, color, dataTexture, grey, lit, matte } = parts;
const { lookingAlong, overhead, panorama, placed, square, sun } = parts;
const { PI } = Math;

const SHUT_ROOM =
  'scene: a closed room keeps out the sun, the environment and ambient light, which three lets through walls. Put a point or area light in it, or open a wall.';

const lamp = () => placed(new THREE.PointLight(0xffffff, 8 * PI), 0, 0, 2);
const aside = () => placed(new THREE.OrthographicCamera(-0.002, 0.002, 0.002, -0.002, 0.1, 100), 0, 0, 1);
const ball = (radius, material) => new THREE.Mesh(new THREE.SphereGeometry(radius), material);
const joined = (own, ...objects) => ({ ...own, objects: [...own.objects, ...objects] });
const sunlit = (...objects) => joined(lit(matte(), sun(), 0.5), ...objects);
const dome = () => ball(50, basic(B, { side: THREE.BackSide }));
const room = () => new THREE.Mesh(new THREE.BoxGeometry(8, 8, 8), matte({ side: THREE.BackSide }));

/** A floor that is lit as if `blocker`, which lies between it and the sun, were not there. */
const unshaded = (blocker, warning) => ({ ...sunlit(placed(blocker, 0, 0, 2)), camera: aside(), warning });

const LEFT_OUT = {
  "a light's helper"() {
    const light = lamp();
    const warning = 'PointLightHelper: it is a helper, and was left out. Hide it for a picture.';
    return joined(
      lit(matte(), light, 1, { camera: aside(), warning }),
      new THREE.PointLightHelper(light, 0.2),
    );
  },
  'a fat line'() {
    const line = new Line2();
    line.geometry.setPositions([5, 5, 0, 6, 6, 0]);
    return unshaded(line, 'Line2: it has no surface, and was left out. Build it from meshes.');
  },
  'a marked group'() {
    const group = Object.assign(new THREE.Group().add(square(matte({ side: THREE.DoubleSide }))), {
      userData: { pathTrace: false },
    });
    return unshaded(group, 'Group: its userData.pathTrace is false, so it was left out.');
  },
  'an additive card': () =>
    unshaded(
      square(basic(W, { blending: THREE.AdditiveBlending, side: THREE.DoubleSide })),
      'Mesh: light does not blend as its material does, so it was left out. Use emissive, opacity or transmission.',
    ),
};

const ENCLOSURES = {
  'a sun under the Sky add-on'() {
    const sky = new Sky();
    sky.scale.setScalar(1000);
    return sunlit(sky);
  },
  'a sun under a dome': () => sunlit(dome()),
  'a sun under a GroundedSkybox': () => sunlit(new GroundedSkybox(dataTexture(1, [B]), 10, 50)),
  'a dome is seen, the right way round'() {
    const map = dataTexture(4, [R, G, B, W]);
    const objects = [ball(50, basic(W, { map, side: THREE.BackSide }))];
    return { objects, camera: lookingAlong(1, 0, 1), shows: all(G) };
  },
  'a lamp in a bulb': () =>
    joined(lit(matte(), lamp(), 1, { camera: aside() }), placed(ball(0.1, matte({ color: 0 })), 0, 0.02, 2)),
  'a lamp in a bulb still casts shadows'() {
    const shade = placed(square(matte({ color: 0, side: THREE.DoubleSide })), 0, 0, 1.5);
    const own = lit(matte(), lamp(), 0, { camera: aside(), threeDiffers: 'it has no shadow map' });
    return joined(own, placed(ball(0.1, matte()), 0, 0, 2), shade);
  },
  'a sun outside a closed room': () =>
    joined(
      lit(matte(), sun(), 0, { camera: aside(), warning: SHUT_ROOM, threeDiffers: 'its light passes walls' }),
      room(),
    ),
  'ambient light, and a room seen through its near wall': () =>
    joined(
      lit(matte(), new THREE.AmbientLight(), 0, {
        warning: SHUT_ROOM,
        threeDiffers: 'its light passes walls',
      }),
      room(),
    ),
};

const MEANINGS = {
  'a ShadowMaterial ground, at its height'(renderer) {
    renderer.shadowMap.enabled = true;
    const ground = placed(square(new THREE.ShadowMaterial({ opacity: 0.5 }), 8), 0, -1).rotateX(-PI / 2);
    const roof = placed(square(matte({ color: 0, side: THREE.DoubleSide }), 1), -1.5, 1, -0.5).rotateX(
      PI / 2,
    );
    const light = sun(-2, 2, 0);
    light.intensity *= 2;
    ground.receiveShadow = roof.castShadow = light.castShadow = true;
    const camera = placed(overhead(), 0, 5).rotateX(-PI / 2);
    return {
      objects: [ground, roof, light],
      camera,
      scene: { background: color(W) },
      shows: [W, grey(0.5), W, W],
    };
  },
  'transparent with an alpha test'() {
    const map = dataTexture(
      2,
      [0.2, 0.6, 1, 0.2].map((alpha) => [...R, alpha]),
    );
    return {
      objects: [square(basic(W, { map, transparent: true, alphaTest: 0.5 }))],
      shows: [R, K, K, [0.6, 0, 0]],
    };
  },
  'alpha to coverage': () => ({
    objects: [square(basic(R, { opacity: 0.5, alphaToCoverage: true }))],
    shows: all([0.5, 0, 0]),
    threeDiffers: 'the target has one sample a pixel',
  }),
  'a target that is not in the scene'() {
    const light = sun();
    light.target.position.x = 5;
    return lit(matte(), light, 0.5);
  },
  'a target that is in the scene'() {
    const light = sun();
    return joined(lit(matte(), light, 0.5 * Math.SQRT1_2), placed(light.target, 1, 0));
  },
  'a normal map of two channels'() {
    const normalMap = Object.assign(new THREE.DataTexture(Uint8Array.of(204, 128), 1, 1, THREE.RGFormat), {
      needsUpdate: true,
    });
    return lit(
      matte({ normalMap }),
      sun(),
      0.5 * 0.8,
      THREE.REVISION < 180 && { threeDiffers: 'older releases leave z at −1' },
    );
  },
  'a normal map in BC5'() {
    const block = (value) => [value, value, 0, 0, 0, 0, 0, 0];
    const level = { data: Uint8Array.from([204, 128].flatMap(block)), width: 4, height: 4 };
    const normalMap = new THREE.CompressedTexture([level], 4, 4, THREE.RED_GREEN_RGTC2_Format);
    Object.assign(normalMap, { minFilter: THREE.LinearFilter, needsUpdate: true });
    return lit(
      matte({ normalMap }),
      sun(),
      0.5 * 0.8,
      THREE.REVISION < 180 && { threeDiffers: 'older releases leave z at −1' },
    );
  },
  'a bump map, whose heights are in pixels'() {
    // It rises by 0.05 over each of the picture's eight pixels, so its normal leans by 0.5 towards the sun.
    const ramp = Array.from({ length: 103 }, (_, at) => grey(at / 255));
    const bumpMap = dataTexture(ramp.length, ramp, {
      magFilter: THREE.LinearFilter,
      minFilter: THREE.LinearFilter,
    });
    const value = (0.5 * 1.5 * Math.SQRT1_2) / Math.hypot(1, 0.5);
    return lit(matte({ bumpMap, bumpScale: 10 }), sun(-1, 0, 1), value, { camera: overhead() });
  },
  'a polygon offset on the larger face': () => ({
    objects: [
      square(basic(R, { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 })),
      placed(square(basic(G), 1), ...QUARTERS[0]),
    ],
    shows: all(R),
  }),
  "the renderer's clipping planes"(renderer) {
    renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(1, 0, 0), 5)];
    return { ...sunlit(), warning: 'renderer.clippingPlanes: they were left out. Cut the geometry itself.' };
  },
  'a cube render target, the right way round'(renderer) {
    const target = new THREE.WebGLCubeRenderTarget(64, { type: THREE.HalfFloatType });
    const background = panorama((x, y, z) => (x > 0 && y > 0 && z < 0 ? R : G));
    new THREE.CubeCamera(0.1, 10, target).update(renderer, Object.assign(new THREE.Scene(), { background }));
    return {
      objects: [],
      scene: { background: target.texture },
      camera: lookingAlong(1, 1, -1),
      shows: all(R),
    };
  },
  'a small sun in a cube render target'(renderer) {
    // It covers two texels each way, off the middle of a face.
    const [side, radiance] = [512, 10_000];
    const disc = placed(square(basic(grey(radiance)), 4 / side), 6 / side, 6 / side, 1).rotateY(PI);
    const target = new THREE.WebGLCubeRenderTarget(side, { type: THREE.HalfFloatType });
    new THREE.CubeCamera(0.1, 10, target).update(renderer, new THREE.Scene().add(disc));
    const more = { scene: { environment: target.texture }, threeDiffers: 'its filter spreads the sun' };
    return lit(matte(), null, (0.5 * radiance * (4 / side) ** 2) / PI, { ...more, camera: closeUp() });
  },
};

export const EVERYDAY = { ...LEFT_OUT, ...ENCLOSURES, ...MEANINGS };
