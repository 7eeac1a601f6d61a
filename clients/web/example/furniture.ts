/** The room and the things in it: plain three.js, which knows nothing of tags. */

import * as THREE from "three";

export interface Thing {
  object: THREE.Object3D;
  /** Turn it on or off. */
  toggle: () => void;
}

type Place = [number, number, number];

function part(geometry: THREE.BufferGeometry, color: number, ...place: Place) {
  const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color }));
  mesh.position.set(...place);
  return mesh;
}

const box = (...size: Place) => new THREE.BoxGeometry(...size);
const cone = (...size: Place) => new THREE.CylinderGeometry(...size, 40);
const disc = (radius: number, depth: number) => cone(radius, radius, depth).rotateX(Math.PI / 2);

/** Its first part glows while it is on. */
function thing(name: string, place: Place, glow: number, parts: ReturnType<typeof part>[]): Thing {
  const object = new THREE.Group().add(...parts);
  object.name = name;
  object.position.set(...place);
  const emissive = parts[0]?.material.emissive;
  return { object, toggle: () => emissive?.setHex(emissive.getHex() ? 0 : glow) };
}

export function furnish(scene: THREE.Scene): Thing[] {
  const sun = new THREE.DirectionalLight(0xffffff, 1.6);
  sun.position.set(-1, 2, 3);
  scene.background = new THREE.Color(0x566573);
  scene.add(sun, new THREE.HemisphereLight(0xffffff, 0x998877, 1.5));
  scene.add(
    part(new THREE.PlaneGeometry(8, 5.8).rotateX(-Math.PI / 2), 0x5b4a3c, 0, 0, 0),
    part(box(3.3, 0.05, 0.6), 0x9b7653, 0, 0.775, -2.55),
    part(box(3.2, 0.75, 0.5), 0x70543b, 0, 0.375, -2.58),
  );
  const things = [
    thing("lamp", [-1.1, 0.8, -2.55], 0xaa7700, [
      part(cone(0.17, 0.31, 0.46), 0xf0e2c0, 0, 0.4, 0),
      part(cone(0.04, 0.13, 0.18), 0x8a6a3a, 0, 0.09, 0),
    ]),
    thing("radio", [0, 0.8, -2.55], 0x551100, [
      part(box(0.72, 0.46, 0.22), 0xc2563f, 0, 0.23, 0),
      part(disc(0.15, 0.02), 0xd8c9a8, -0.14, 0.23, 0.11),
      part(disc(0.05, 0.04), 0xe8e8e8, 0.2, 0.32, 0.11),
      part(disc(0.05, 0.04), 0xe8e8e8, 0.2, 0.15, 0.11),
    ]),
    thing("plant", [1.1, 0.8, -2.55], 0x225500, [
      part(new THREE.IcosahedronGeometry(0.28, 1), 0x5fa85a, 0, 0.4, 0),
      part(cone(0.16, 0.12, 0.18), 0xc07a50, 0, 0.09, 0),
    ]),
    thing("clock", [-0.62, 1.92, -2.87], 0x444400, [
      part(disc(0.31, 0.04), 0xe9e9e2, 0, 0, 0),
      part(box(0.025, 0.24, 0.01), 0x222222, 0, 0.11, 0.03),
      part(box(0.17, 0.03, 0.01), 0x222222, 0.075, 0, 0.03),
    ]),
    thing("picture", [0.62, 1.92, -2.87], 0x553311, [
      part(box(0.72, 0.52, 0.04), 0x8fc1e3, 0, 0, 0),
      part(box(0.72, 0.16, 0.05), 0x7fa65a, 0, -0.18, 0),
      part(disc(0.08, 0.05), 0xffe08a, 0.18, 0.1, 0),
      part(box(0.78, 0.58, 0.02), 0x9b7653, 0, 0, -0.01),
    ]),
  ];
  scene.add(...things.map(({ object }) => object));
  return things;
}
