// Small three.js scenes with closed-form answers. A case gives `objects`, and the four quarters that it `shows`.
// It may add a `camera`, keys of the `scene` and a `warning`. three's own picture must agree, unless `threeDiffers` says why not.
import * as THREE from 'three';
import { EVERYDAY } from './everyday-cases.js';
import * as parts from './parts.js';

const { R, G, B, W, K, QUARTERS, all, axesSky, basic, closeUp, color, dataTexture, fourSquares } = parts;
const {
  fromSrgb,
  grey,
  lit,
  lookingAlong,
  matte,
  overhead,
  paintedCanvas,
  panorama,
  placed,
  sharp,
  square,
  sun,
  times,
} = parts;
const { PI, SQRT1_2 } = Math;

const shift = (x, y) => new THREE.Matrix4().makeTranslation(x, y, 0);
const mapped = (map, shows) => ({ objects: [square(basic(W, { map }))], shows });
const picture = () => paintedCanvas(2, [R, G, B, W]);

const whiteSky = () => ({ environment: panorama(() => W) });
const physical = (more) => new THREE.MeshPhysicalMaterial({ roughness: 0, ...more });

/** GGX's reflection when light, eye and normal are one, under `sun`. */
const highlight = (reflectance, alpha) => reflectance / (4 * alpha ** 2);

const GEOMETRY = {
  groups() {
    const geometry = fourSquares();
    [2, 0, 1].forEach((material, quarter) => geometry.addGroup(6 * quarter, 6, material));
    return { objects: [new THREE.Mesh(geometry, [basic(R), basic(G), basic(B)])], shows: [B, R, G, K] };
  },
  'a draw range'() {
    const geometry = fourSquares().toNonIndexed();
    geometry.setDrawRange(6, 12);
    return { objects: [new THREE.Mesh(geometry, basic())], shows: [K, W, W, K] };
  },
  'interleaved attributes, with vertex colours'() {
    const { position } = fourSquares().toNonIndexed().attributes;
    const rows = Array.from({ length: position.count }, (_, at) => [
      ...[R, G, B, W][Math.floor(at / 6)],
      ...new THREE.Vector3().fromBufferAttribute(position, at),
    ]);
    const buffer = new THREE.InterleavedBuffer(new Float32Array(rows.flat()), 6);
    const geometry = new THREE.BufferGeometry()
      .setAttribute('color', new THREE.InterleavedBufferAttribute(buffer, 3, 0))
      .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 3));
    return { objects: [new THREE.Mesh(geometry, basic(W, { vertexColors: true }))], shows: [R, G, B, W] };
  },
  'instances, with colours'() {
    const mesh = new THREE.InstancedMesh(new THREE.PlaneGeometry(), basic(grey(0.5)), 4);
    QUARTERS.forEach((place, at) => {
      mesh.setMatrixAt(at, shift(...place));
      mesh.setColorAt(at, color([R, G, B, W][at]));
    });
    mesh.count = 3;
    return { objects: [mesh], shows: [R, G, B, K].map((own) => times(own, 0.5)) };
  },
  'a batch, with a hidden and a deleted member'() {
    const batch = new THREE.BatchedMesh(4, 100, 100, basic());
    const shapes = [new THREE.PlaneGeometry(), new THREE.CircleGeometry(0.5, 8)].map((own) =>
      batch.addGeometry(own),
    );
    QUARTERS.forEach((place, at) => {
      batch.setMatrixAt(batch.addInstance(shapes[at % 2]), shift(...place));
      batch.setColorAt(at, color([R, G, B, W][at]));
    });
    batch.deleteInstance(0);
    batch.setVisibleAt(1, false);
    return { objects: [batch], shows: [K, K, B, W] };
  },
  'a skin'() {
    const geometry = new THREE.PlaneGeometry().translate(-0.5, -0.5, 0);
    const each = (values) => new THREE.Float32BufferAttribute(Array(4).fill(values).flat(), 4);
    geometry.setAttribute('skinIndex', each([0, 1, 0, 0])).setAttribute('skinWeight', each([0.5, 0.5, 0, 0]));
    const bones = [new THREE.Bone(), new THREE.Bone()];
    const mesh = new THREE.SkinnedMesh(geometry, basic()).add(...bones);
    mesh.updateMatrixWorld();
    mesh.bind(new THREE.Skeleton(bones));
    bones[1].position.x = 2;
    return { objects: [placed(mesh, 0, 1)], shows: [K, W, K, K] };
  },
  'morph targets'() {
    const geometry = new THREE.PlaneGeometry().translate(-0.5, -0.5, 0);
    const moved = (x, y) => geometry.clone().translate(x, y, 0).attributes.position;
    geometry.morphAttributes.position = [moved(4, 0), moved(0, 7)];
    const mesh = new THREE.Mesh(geometry, basic());
    mesh.morphTargetInfluences[0] = 0.25;
    return { objects: [mesh], shows: [K, K, K, W] };
  },
  'hidden parents and other layers'() {
    const [shown, layered, child, unpainted] = QUARTERS.map((place) => placed(square(basic(), 1), ...place));
    layered.layers.set(1);
    unpainted.material.visible = false;
    const parent = Object.assign(new THREE.Group().add(child), { visible: false });
    return { objects: [shown, layered, parent, unpainted], shows: [W, K, K, K] };
  },
  'sides, and a mirrored object'() {
    const sides = [THREE.FrontSide, THREE.BackSide, THREE.DoubleSide, THREE.FrontSide];
    const objects = sides.map((side, at) => placed(square(matte({ side }), 1), ...QUARTERS[at]));
    objects.slice(0, 3).forEach((object) => object.rotateY(PI));
    objects[3].scale.x = -1;
    return { objects: [...objects, sun()], shows: [K, grey(0.5), grey(0.5), grey(0.5)] };
  },
};

const TEXTURES = {
  'a data texture': () => mapped(dataTexture(2, [R, G, B, W]), [B, W, R, G]),
  'a data texture with flipY': () => mapped(dataTexture(2, [R, G, B, W], { flipY: true }), [R, G, B, W]),
  'a float texture': () => mapped(dataTexture(1, [grey(0.25)], { type: THREE.FloatType }), all(grey(0.25))),
  'a canvas': () => mapped(sharp(new THREE.CanvasTexture(picture())), [R, G, B, W]),
  'a canvas without flipY': () =>
    mapped(sharp(new THREE.CanvasTexture(picture()), { flipY: false }), [B, W, R, G]),
  'an image': async () =>
    mapped(sharp(await new THREE.TextureLoader().loadAsync(picture().toDataURL())), [R, G, B, W]),
  'a bitmap': async () => mapped(sharp(new THREE.Texture(await createImageBitmap(picture()))), [B, W, R, G]),
  'sRGB texels': () =>
    mapped(dataTexture(1, [grey(128 / 255)], { colorSpace: THREE.SRGBColorSpace }), all(grey(fromSrgb(128)))),
  'linear texels': () => mapped(dataTexture(1, [grey(128 / 255)]), all(grey(128 / 255))),
  'an offset that wraps'() {
    const map = sharp(new THREE.CanvasTexture(picture()), { wrapS: THREE.RepeatWrapping });
    map.offset.set(0.5, 0.5);
    return mapped(map, [G, R, G, R]);
  },
  'a rotation about the centre'() {
    const map = sharp(new THREE.CanvasTexture(picture()), { rotation: PI / 2 });
    map.center.set(0.5, 0.5);
    return mapped(map, [G, W, R, B]);
  },
  'another UV channel'() {
    const own = mapped(dataTexture(2, [R, G, B, W], { channel: 2 }), [G, R, W, B]);
    const { geometry } = own.objects[0];
    geometry.setAttribute(
      'uv2',
      new THREE.BufferAttribute(
        geometry.attributes.uv.array.map((value) => 1 - value),
        2,
      ),
    );
    return own;
  },
  'an alpha map with a test': () => ({
    objects: [square(basic(R, { alphaMap: dataTexture(2, [G, R, B, W]), alphaTest: 0.5 }))],
    shows: [K, R, R, K],
  }),
  'a normal map'() {
    const normalMap = dataTexture(2, [
      [0.8, 0.5, 0.9],
      [0.2, 0.5, 0.9],
      [0.5, 0.8, 0.9],
      [0.5, 0.2, 0.9],
    ]);
    const [x, y, z] = [0.36, 0.48, 0.8];
    const shows = [0.6 * y, -0.6 * y, 0.6 * x, -0.6 * x].map((tilt) => grey(0.5 * (0.8 * z + tilt)));
    return { objects: [square(matte({ normalMap })), sun(x, y, z)], shows };
  },
  'a flipped normal map'() {
    const normalMap = sharp(new THREE.CanvasTexture(paintedCanvas(1, [[0.5, 0.8, 0.9]])));
    return lit(matte({ normalMap }), sun(0, 0.6, 0.8), 0.5);
  },
};

const MATERIALS = {
  opacity: () => ({
    objects: [square(basic(R, { transparent: true, opacity: 0.25 })), placed(square(basic(B)), 0, 0, -1)],
    shows: all([0.25, 0, 0.75]),
  }),
  'opacity without transparent': () => ({ objects: [square(basic(R, { opacity: 0.25 }))], shows: all(R) }),
  'Lambert, with a map': () => lit(matte({ map: dataTexture(1, [[1, 0.6, 0]]) }), sun(), [0.5, 0.3, 0]),
  Phong: () =>
    lit(
      new THREE.MeshPhongMaterial({ color: 0, specular: color(grey(0.04)), shininess: 30 }),
      sun(),
      highlight(0.04, Math.sqrt(2 / 32)),
    ),
  'standard, with a roughness map': () =>
    lit(
      new THREE.MeshStandardMaterial({
        color: 0,
        roughness: 0.5,
        roughnessMap: dataTexture(1, [[0, 0.8, 0]]),
      }),
      sun(),
      highlight(0.04, 0.4 ** 2),
    ),
  'a metal, with a metalness map': () =>
    lit(
      physical({ color: color([0.9, 0.6, 0.3]), metalness: 1, metalnessMap: dataTexture(1, [B]) }),
      null,
      [0.9, 0.6, 0.3],
      { scene: whiteSky(), threeDiffers: 'it needs a filter for float skies' },
    ),
  'emission, with a map': () =>
    lit(
      matte({ emissive: 0xffffff, emissiveIntensity: 3, emissiveMap: dataTexture(1, [G]) }),
      null,
      times(G, 3),
    ),
  'an index and a specular colour': () =>
    lit(
      physical({
        color: 0,
        roughness: 0.4,
        ior: 2,
        specularIntensity: 0.5,
        specularColor: color([1, 0.5, 0]),
      }),
      sun(),
      times([1, 0.5, 0], highlight(0.5 / 9, 0.4 ** 2)),
    ),
  clearcoat: () =>
    lit(
      physical({ color: 0, specularIntensity: 0, clearcoat: 0.5, clearcoatRoughness: 0.4 }),
      sun(),
      0.5 * highlight(0.04, 0.4 ** 2),
    ),
  'a solid that absorbs'() {
    const absorbing = { attenuationColor: color([0.5, 1, 0.8]), attenuationDistance: 0.5 };
    const glass = physical({ transmission: 1, thickness: 1, ior: 1, ...absorbing });
    return {
      objects: [new THREE.Mesh(new THREE.BoxGeometry(3, 3, 1), glass), placed(square(basic()), 0, 0, -1)],
      shows: all([0.25, 1, 0.64]),
    };
  },
};

const LIGHTS = {
  'a directional light': () => lit(matte(), sun(0, 3, 3), 0.5 * SQRT1_2),
  'a point light': () => lit(matte(), placed(new THREE.PointLight(0xffffff, 8 * PI), 0, 0, 2), 1),
  'a point light with a decay and a distance': () =>
    lit(matte(), placed(new THREE.PointLight(0xffffff, 4 * PI, 4, 1), 0, 0, 2), (1 - 0.5 ** 4) ** 2),
  "a spot light's penumbra"() {
    const light = placed(new THREE.SpotLight(0xffffff, 4 * PI, 0, 1, 0.5), 0, 0, 1);
    const edge = THREE.MathUtils.smoothstep(Math.cos(Math.atan(0.8)), Math.cos(1), Math.cos(0.5));
    return lit(matte(), light, (2 * edge) / 1.64 ** 1.5, { camera: closeUp(0.8) });
  },
  'an area light, which is not seen'() {
    const formFactor = (4 / PI) * SQRT1_2 * Math.atan(SQRT1_2);
    const light = placed(new THREE.RectAreaLight(0xffffff, 3, 2, 2), 0, 0, 1);
    return lit(matte(), light, 0.5 * 3 * formFactor, { threeDiffers: 'it lights standard materials alone' });
  },
  'an ambient light': () => lit(matte(), new THREE.AmbientLight(color(G), PI), times(G, 0.5)),
  'a hemisphere light': () =>
    lit(matte(), placed(new THREE.HemisphereLight(color(R), color(B), PI), 0, 0.8, 0.6), [0.4, 0, 0.1]),
};

const sky = (scene, direction, shown) => ({
  objects: [],
  scene,
  camera: lookingAlong(...direction),
  shows: all(shown),
});
const FACES = [R, G, B, [1, 1, 0], [0, 1, 1], [1, 0, 1]];
const cube = (faceOf) => sharp(new THREE.CubeTexture(FACES.map(faceOf)));
const plainCube = () => cube((own) => paintedCanvas(16, Array(256).fill(own)));
const mirror = () => physical({ metalness: 1 });
const FILTERED = 'it blurs what it reflects';

const SKIES = {
  'a background colour': () => sky({ background: color([0.2, 0.4, 0.6]) }, [0, 0, 1], [0.2, 0.4, 0.6]),
  'a panorama': () => sky({ background: axesSky(), backgroundIntensity: 2 }, [1, 1, -1], [2, 2, 0]),
  'a turned panorama': () =>
    sky({ background: axesSky(), backgroundRotation: new THREE.Euler(0, PI / 2, 0) }, [1, 0, 0], B),
  'a tilted panorama': () =>
    sky({ background: axesSky(), backgroundRotation: new THREE.Euler(PI / 2, 0, 0) }, [0, 0, 1], G),
  "a cube's side": () => sky({ background: plainCube() }, [1, 0, 0], G),
  "a cube's face, the right way up"() {
    const texels = Array.from({ length: 64 * 64 }, (_, at) => [R, G, B, W][2 * (at >> 11) + ((at >> 5) & 1)]);
    const camera = new THREE.PerspectiveCamera(80);
    return {
      objects: [],
      scene: { background: cube(() => paintedCanvas(64, texels)) },
      camera,
      shows: [R, G, B, W],
    };
  },
  'an environment, which is not seen': () => ({
    objects: [placed(square(matte(), 1), 0.5, 0.5)],
    scene: { ...whiteSky(), environmentIntensity: 2 },
    shows: [K, W, K, K],
    threeDiffers: 'older releases light standard materials alone with it',
  }),
  'a turned environment, before another background': () => ({
    objects: [placed(square(mirror(), 1), 0.5, 0.5)],
    camera: placed(new THREE.PerspectiveCamera(11.4), 0, 0, 10),
    scene: {
      environment: axesSky(),
      environmentRotation: new THREE.Euler(0, -PI / 2, 0),
      background: panorama(() => G),
    },
    shows: [G, R, G, G],
    threeDiffers: FILTERED,
  }),
  'a cube environment': () =>
    lit(mirror(), null, FACES[4], { scene: { environment: plainCube() }, threeDiffers: FILTERED }),
  "PMREM's environment": (renderer) =>
    lit(mirror(), null, FACES[4], {
      scene: { environment: new THREE.PMREMGenerator(renderer).fromCubemap(plainCube()).texture },
      threeDiffers: FILTERED,
    }),
};

/** Four squares that are just large enough to be found by a camera that frames them rightly. */
const targets = () => QUARTERS.map((place, at) => placed(square(basic([R, G, B, W][at]), 0.6), ...place));

const CAMERAS = {
  'a zoomed perspective camera on a turned rig'() {
    const camera = Object.assign(placed(new THREE.PerspectiveCamera(90), 0, 0, 2), { zoom: 2 });
    camera.updateProjectionMatrix();
    return {
      objects: [...targets(), new THREE.Group().add(camera).rotateZ(PI / 2)],
      camera,
      shows: [B, R, W, G],
    };
  },
  'an orthographic camera, off its centre'() {
    const camera = Object.assign(overhead(1, -2, 0), { left: 0, right: 4, top: 2, bottom: -2, zoom: 2 });
    camera.updateProjectionMatrix();
    return { objects: targets(), camera, shows: [R, G, B, W] };
  },
};

const LOSSES = {
  'a displacement map': () =>
    lit(matte({ name: 'plaster', displacementMap: dataTexture(1, [K]) }), sun(), 0.5, {
      warning:
        'MeshLambertMaterial "plaster": its displacementMap was left out. Move the vertices of the geometry.',
    }),
  points: () =>
    lit(basic(), placed(new THREE.Points(new THREE.PlaneGeometry()), 9, 9), 1, {
      warning: 'Points: it has no surface, and was left out. Build it from meshes.',
    }),
  'a texture that is still loading': () =>
    lit(matte({ map: new THREE.Texture() }), sun(), 0.5, {
      warning:
        'MeshLambertMaterial: its color texture was left out, because it has not loaded yet. Wait for it, as with loadAsync.',
      threeDiffers: 'it draws black meanwhile',
    }),
};

export const CASES = {
  ...GEOMETRY,
  ...TEXTURES,
  ...MATERIALS,
  ...LIGHTS,
  ...SKIES,
  ...CAMERAS,
  ...LOSSES,
  ...EVERYDAY,
};
