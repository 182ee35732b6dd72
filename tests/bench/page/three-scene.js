// A Caplight scene as three.js objects, with the nearest materials.
import * as THREE from 'three';

const WRAPS = {
  repeat: THREE.RepeatWrapping,
  clamp: THREE.ClampToEdgeWrapping,
  mirror: THREE.MirroredRepeatWrapping,
};
const MAPS = {
  color: ['map'],
  emission: ['emissiveMap'],
  metallicRoughness: ['metalnessMap', 'roughnessMap'],
  normal: ['normalMap'],
};

const color = (rgb) => new THREE.Color(...rgb);
const roughnessOf = ([alphaX, alphaY]) => (alphaX * alphaY) ** 0.25;

async function textureOf({ image, wrap }, slot) {
  const source = image.file
    ? new Blob([image.file])
    : new ImageData(new Uint8ClampedArray(image.pixels), image.width, image.height);
  const texture = new THREE.Texture(await createImageBitmap(source, { colorSpaceConversion: 'none' }));
  [texture.wrapS, texture.wrapT] = wrap.map((mode) => WRAPS[mode]);
  if (slot === 'color' || slot === 'emission') texture.colorSpace = THREE.SRGBColorSpace;
  return Object.assign(texture, { flipY: false, needsUpdate: true });
}

const PARAMETERS = {
  diffuse: (own) => ({ color: color(own.color), roughness: 1, specularIntensity: 0 }),
  conductor: ({ eta, k, alpha }) => ({
    color: color(eta.map((n, i) => ((n - 1) ** 2 + k[i] ** 2) / ((n + 1) ** 2 + k[i] ** 2))),
    metalness: 1,
    roughness: roughnessOf(alpha),
  }),
  dielectric: ({ ior, alpha }) => ({ ior, transmission: 1, thickness: 1, roughness: roughnessOf(alpha) }),
  layered: (own) => ({ color: color(own.color), metalness: own.metallic, roughness: own.roughness }),
};

async function materialOf(own) {
  const material = new THREE.MeshPhysicalMaterial({
    side: THREE.DoubleSide,
    emissive: color(own.emission),
    ...PARAMETERS[own.type](own),
  });
  for (const [slot, names] of Object.entries(MAPS)) {
    const texture = own.textures?.[slot] && (await textureOf(own.textures[slot], slot));
    if (texture) for (const name of names) material[name] = texture;
  }
  return material;
}

function quadMesh({ corner, u, v }) {
  const point = (a, b) => corner.map((value, axis) => value + a * u[axis] + b * v[axis]);
  return {
    positions: new Float32Array([point(0, 0), point(1, 0), point(1, 1), point(0, 1)].flat()),
    indices: new Uint32Array([0, 1, 2, 0, 2, 3]),
  };
}

function geometryOf(object) {
  const { positions, indices, normals, uvs } = object.mesh ?? quadMesh(object);
  let geometry = new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(indices.slice(), 1));
  geometry.setAttribute('position', new THREE.BufferAttribute(positions.slice(), 3));
  if (uvs) geometry.setAttribute('uv', new THREE.BufferAttribute(uvs, 2));
  if (normals) geometry.setAttribute('normal', new THREE.BufferAttribute(normals.slice(), 3));
  else (geometry = geometry.toNonIndexed()).computeVertexNormals();
  return object.transform ? geometry.applyMatrix4(new THREE.Matrix4().fromArray(object.transform)) : geometry;
}

function skyOf({ image, color: tint }) {
  const { width, height, data } = image;
  const rgba = new Float32Array(4 * width * height).map((_, at) => {
    const [pixel, channel] = [at >> 2, at & 3];
    const flipped = (height - 1 - Math.floor(pixel / width)) * width + (pixel % width);
    return channel === 3 ? 1 : data[3 * flipped + channel] * tint[channel];
  });
  return Object.assign(new THREE.DataTexture(rgba, width, height, THREE.RGBAFormat, THREE.FloatType), {
    mapping: THREE.EquirectangularReflectionMapping,
    minFilter: THREE.LinearFilter,
    magFilter: THREE.LinearFilter,
    wrapS: THREE.RepeatWrapping,
    needsUpdate: true,
  });
}

export async function toThree({ objects, materials, environment, camera: view }, aspect) {
  const scene = new THREE.Scene();
  const converted = await Promise.all(materials.map(materialOf));
  for (const object of objects) scene.add(new THREE.Mesh(geometryOf(object), converted[object.material]));
  scene.environment = scene.background = skyOf(environment);
  scene.environmentIntensity = scene.backgroundIntensity = environment.intensity;
  scene.environmentRotation.y = scene.backgroundRotation.y = THREE.MathUtils.degToRad(environment.rotation);

  const camera = new THREE.PerspectiveCamera(view.fov, aspect, 0.01);
  camera.position.set(...view.position);
  camera.lookAt(...view.target);
  return { scene, camera };
}
