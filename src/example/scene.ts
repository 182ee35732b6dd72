// An ordinary three.js scene. Nothing here knows of Caplight.
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';

export function stillLife(renderer: THREE.WebGLRenderer) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#d9dbe0');
  scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment()).texture;
  scene.environmentIntensity = 0.35;

  const sun = Object.assign(new THREE.DirectionalLight('#fff4e4', 2.5), { castShadow: true });
  sun.position.set(-3, 6, 3);
  sun.shadow.mapSize.setScalar(1024);
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(12, 12), new THREE.ShadowMaterial({ opacity: 0.7 }));
  ground.rotation.x = -Math.PI / 2;
  ground.receiveShadow = true;
  const grid = new THREE.GridHelper(6, 12, '#8a8f99', '#b4b8c0').translateY(0.002);
  scene.add(sun, ground, grid);

  const add = (
    geometry: THREE.BufferGeometry,
    look: THREE.MeshPhysicalMaterialParameters,
    place: number[],
  ) => {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshPhysicalMaterial(look));
    mesh.position.fromArray(place);
    mesh.castShadow = true;
    scene.add(mesh);
    return mesh;
  };
  const gold = { color: '#ffc860', metalness: 1, roughness: 0.3 };
  const glass = {
    transmission: 1,
    thickness: 1,
    roughness: 0.05,
    attenuationColor: '#a8dcff',
    attenuationDistance: 1,
  };
  const lacquer = { color: '#a01818', roughness: 0.15 };
  const knot = add(new THREE.TorusKnotGeometry(0.5, 0.18, 160, 24), gold, [0, 0.92, -0.2]);
  add(new THREE.SphereGeometry(0.45, 64, 32), glass, [1.2, 0.45, 0.5]);
  const block = add(new RoundedBoxGeometry(0.7, 0.7, 0.7, 4, 0.08).rotateY(0.6), lacquer, [-1.25, 0.35, 0.4]);
  return { scene, knot, block };
}
