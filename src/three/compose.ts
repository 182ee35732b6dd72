// One frame at rest, from the back to the front: three's background and sky, the depth of the traced meshes,
// the traced picture, and all that is not traced.
import * as THREE from 'three';
import { catchesShadows } from './ground.ts';
import type { PictureLayer } from './picture-layer.ts';
import { materialsOf, type Drawable } from './roles.ts';
import type { Conversion } from './scene-reader.ts';
import type { Survey } from './survey.ts';
import { temporarily, type Setter } from './temporarily.ts';

/** Objects are put on this layer for a moment, to be drawn by themselves. Other cameras, such as a mirror's, still see all. */
const OWN_LAYER = 1 << 31;

/**
 * A blended surface hides what three draws behind it only where it is at least this opaque. A rule of thumb: less would
 * hide lines behind a veil, and 1 would let them through a surface that looks solid.
 */
const HIDING_OPACITY = 0.9;

export interface Stage {
  renderer: THREE.WebGLRenderer;
  scene: THREE.Scene;
  camera: THREE.Camera;
  survey: Survey;
  conversion: Conversion;
}

/** Below an `opacity` of 1, three's own picture shows through. World matrices must be up to date. */
export function compose(stage: Stage, picture: PictureLayer, opacity: number): void {
  const { renderer, scene, camera, survey } = stage;
  const { behind, traced, inFront } = layersOf(stage);
  const { background } = scene;
  temporarily((set) => {
    for (const list of [survey.meshes, survey.overlays])
      for (const { layers } of list)
        if (layers.mask & OWN_LAYER) set(layers, { mask: layers.mask & ~OWN_LAYER });
    for (const { layers } of survey.context) set(layers, { mask: layers.mask | OWN_LAYER });
    set(camera.layers, { mask: OWN_LAYER });
    set(renderer.shadowMap, { autoUpdate: false, needsUpdate: false });
    set(scene, { matrixWorldAutoUpdate: false });
    drawOnly(behind, stage);

    set(renderer, { autoClear: false });
    set(scene, {
      background,
      onAfterRender() {},
      onBeforeRender: (_renderer, _scene, own) => (scene.background = own === camera ? null : background),
    });
    temporarily((own) => {
      if (opacity === 1) for (const material of survey.materials) keepDepthAlone(material, own);
      else
        for (const material of new Set(stage.conversion.floors.flatMap(materialsOf)))
          own(material, { opacity: material.opacity * (1 - opacity) });
      drawOnly(opacity === 1 ? traced : [...traced, ...stage.conversion.floors], stage);
    });
    picture.draw(opacity);
    if (inFront.length > 0) drawOnly(inFront, stage);
  });
}

function layersOf({ renderer, scene, survey, conversion: { skies, floors } }: Stage) {
  const [behind, traced, inFront]: Drawable[][] = [[], [], []];
  const materials = [...survey.materials];
  const mapsTones = renderer.toneMapping !== THREE.NoToneMapping && !scene.overrideMaterial;
  // An untouched colour cannot be told from the rest of the picture, so three draws such a mesh again.
  const hasUnmapped = mapsTones && materials.some(({ toneMapped }) => !toneMapped);
  const hasCatchers = materials.some((material) => 'isShadowMaterial' in material);
  for (const mesh of survey.meshes) {
    if (skies.includes(mesh)) behind.push(mesh);
    else if (hasCatchers && catchesShadows(mesh)) {
      if (!floors.includes(mesh)) inFront.push(mesh);
    } else if (hasUnmapped && materialsOf(mesh).every((own) => !own?.toneMapped)) inFront.push(mesh);
    else traced.push(mesh);
  }
  for (const object of survey.overlays)
    (skies.includes(object) || isBackdrop(object) ? behind : inFront).push(object);
  return { behind, traced, inFront };
}

/** three draws such a card first, and all else covers it. */
const isBackdrop = (object: Drawable) =>
  object.renderOrder < 0 &&
  materialsOf(object).every((own) => own && !own.transparent && !(own.depthTest && own.depthWrite));

function keepDepthAlone(material: THREE.Material, set: Setter): void {
  set(material, { colorWrite: false });
  if ((material as THREE.MeshPhysicalMaterial).transmission > 0) set(material, { visible: false });
  else if (material.transparent) set(material, { alphaTest: Math.max(material.alphaTest, HIDING_OPACITY) });
}

function drawOnly(objects: Drawable[], { renderer, scene, camera }: Stage): void {
  for (const { layers } of objects) layers.mask |= OWN_LAYER;
  try {
    renderer.render(scene, camera);
  } finally {
    for (const { layers } of objects) layers.mask &= ~OWN_LAYER;
  }
}
