// At rest an app looks as it did. These scenes have no shadow or bounce, so three's own picture is the right one.
import * as THREE from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import { Line2 } from 'three/addons/lines/Line2.js';
import { GroundedSkybox } from 'three/addons/objects/GroundedSkybox.js';
import { Reflector } from 'three/addons/objects/Reflector.js';
import { Sky } from 'three/addons/objects/Sky.js';
import { App, expectNear, expectThat } from './app.js';
import { R, G, B, W, basic, color, dataTexture, grey, matte, placed, square, sun } from './parts.js';

/** It covers the middle of the picture, with its edges between pixels. */
const card = (material = matte()) => square(material, 1);
const across = (z) =>
  new THREE.BufferGeometry().setFromPoints([new THREE.Vector3(-1, 0.22, z), new THREE.Vector3(1, 0.22, z)]);
const line = (z) => new THREE.Line(across(z), new THREE.LineBasicMaterial({ color: color(G) }));
const shader = () =>
  new THREE.ShaderMaterial({ fragmentShader: 'void main() { gl_FragColor = vec4(0.2, 0.6, 1.0, 1.0); }' });
const corner = (material, z = 1) => placed(square(material, 1), 0.5, 0.5, z);
const srgb = { colorSpace: THREE.SRGBColorSpace };

/** Each gives what is added to a sunlit card. */
const LOOKS = {
  'a line in front': () => [line(1)],
  'a line behind': () => [line(-1)],
  'a fat line'() {
    const fat = new Line2();
    fat.geometry.setPositions([-1, 0.25, -1, 1, 0.25, 1]);
    fat.material.linewidth = 4;
    return [fat];
  },
  'points and a sprite': () => [
    new THREE.Points(
      across(1).scale(0.25, 1, 1),
      new THREE.PointsMaterial({ size: 4, sizeAttenuation: false }),
    ),
    placed(new THREE.Sprite(new THREE.SpriteMaterial({ color: color(R), opacity: 0.5 })), 0.5, -0.5, 1),
  ],
  'helpers and a gizmo'({ camera, scene }) {
    const gizmo = new TransformControls(camera).attach(scene.children[0]);
    gizmo.size = 3;
    return [gizmo.getHelper(), new THREE.ArrowHelper(), new THREE.GridHelper(2, 3).rotateX(1.5)];
  },
  'custom shaders, in front and behind': () => [
    corner(shader()),
    placed(square(shader(), 1), -0.5, -0.5, -1),
  ],
  'additive and multiplied cards': () => [
    corner(basic([0.3, 0, 0], { blending: THREE.AdditiveBlending, transparent: true })),
    placed(
      card(
        basic([0.3, 1, 1], { blending: THREE.MultiplyBlending, premultipliedAlpha: true, transparent: true }),
      ),
      -0.5,
      0,
      1,
    ),
  ],
  'depthTest off': () => [corner(basic(R, { depthTest: false, transparent: true }), -1)],
  'a card that is drawn first': () => [
    Object.assign(square(basic(B, { depthTest: false, depthWrite: false })), { renderOrder: -1 }),
  ],
  'a marked mesh, which casts no shadow'({ scene }) {
    scene.children[1].position.x = 1;
    return [
      Object.assign(corner(matte({ side: THREE.DoubleSide }), 0.5), { userData: { pathTrace: false } }),
    ];
  },
  'an outline': () => [
    new THREE.Mesh(new THREE.BoxGeometry(1.25, 1.25, 1), basic(R, { side: THREE.BackSide })),
  ],
  'a mesh on every layer'({ scene }) {
    scene.children[0].layers.enableAll();
    return [line(-1)];
  },
  'toneMapped off': () => [corner(basic([0.9, 0.4, 0.1], { toneMapped: false }), -1)],
  'toneMapped off, and blended': () => [
    corner(basic(R, { toneMapped: false, transparent: true, opacity: 0.5 })),
  ],
  'a flat sRGB background'({ scene }) {
    scene.background = dataTexture(2, [R, G, B, grey(0.5)], srgb);
  },
  'an sRGB panorama'({ scene }) {
    const mapping = THREE.EquirectangularReflectionMapping;
    scene.background = dataTexture(4, Array(8).fill([0.9, 0.5, 0.2]), { ...srgb, mapping });
  },
  'the Sky add-on'() {
    const sky = new Sky();
    sky.scale.setScalar(100);
    sky.material.uniforms.sunPosition.value.set(0, 1, 1);
    return [sky];
  },
  'a GroundedSkybox': () => [new GroundedSkybox(dataTexture(2, [R, G, B, W]), 10, 50, 16)],
  'a mirror, which sees the traced meshes'() {
    const mirror = new Reflector(new THREE.PlaneGeometry(2, 2), {
      textureWidth: 64,
      textureHeight: 64,
      multisample: 0,
    });
    return [
      placed(mirror, 0, 0, -2).rotateY(0.2),
      placed(square(basic(R), 4), 0, 0, -0.5)
        .rotateY(Math.PI)
        .translateX(-2.75),
    ];
  },
};

let app;

async function compare(caplight, build) {
  app ??= new App(caplight);
  const { renderer, scene, view } = app;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  scene.clear().add(card(), sun());
  scene.background = color([0.1, 0.2, 0.3]);
  for (const object of build(app) ?? []) scene.add(object);
  const drawn = app.drawnByThree();
  expectNear(await app.atRest(), drawn, 'The picture at rest');
  expectThat(view.warnings.length === 0, view.warnings[0]);
  expectNear(app.drawnByThree(), drawn, "three's own picture afterwards", 0);
}

export const LOOK_CASES = Object.fromEntries(
  Object.entries(LOOKS).map(([name, build]) => [
    `as three draws it: ${name}`,
    (caplight) => compare(caplight, build),
  ]),
);
