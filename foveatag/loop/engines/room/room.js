// Built from clients/web by `npm run build`.

// example/room.ts
import { calibrate, connect, tag } from "foveatag";
import * as THREE2 from "three";

// example/furniture.ts
import * as THREE from "three";
function part(geometry, color, ...place) {
  const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color }));
  mesh.position.set(...place);
  return mesh;
}
var box = (...size) => new THREE.BoxGeometry(...size);
var cone = (...size) => new THREE.CylinderGeometry(...size, 40);
var disc = (radius, depth) => cone(radius, radius, depth).rotateX(Math.PI / 2);
function thing(name, place, glow, parts) {
  const object = new THREE.Group().add(...parts);
  object.name = name;
  object.position.set(...place);
  const emissive = parts[0]?.material.emissive;
  return { object, toggle: () => emissive?.setHex(emissive.getHex() ? 0 : glow) };
}
function furnish(scene2) {
  const sun = new THREE.DirectionalLight(16777215, 1.6);
  sun.position.set(-1, 2, 3);
  scene2.background = new THREE.Color(5662067);
  scene2.add(sun, new THREE.HemisphereLight(16777215, 10061943, 1.5));
  scene2.add(
    part(new THREE.PlaneGeometry(8, 5.8).rotateX(-Math.PI / 2), 5982780, 0, 0, 0),
    part(box(3.3, 0.05, 0.6), 10188371, 0, 0.775, -2.55),
    part(box(3.2, 0.75, 0.5), 7361595, 0, 0.375, -2.58)
  );
  const things = [
    thing("lamp", [-1.1, 0.8, -2.55], 11171584, [
      part(cone(0.17, 0.31, 0.46), 15786688, 0, 0.4, 0),
      part(cone(0.04, 0.13, 0.18), 9071162, 0, 0.09, 0)
    ]),
    thing("radio", [0, 0.8, -2.55], 5574912, [
      part(box(0.72, 0.46, 0.22), 12736063, 0, 0.23, 0),
      part(disc(0.15, 0.02), 14207400, -0.14, 0.23, 0.11),
      part(disc(0.05, 0.04), 15263976, 0.2, 0.32, 0.11),
      part(disc(0.05, 0.04), 15263976, 0.2, 0.15, 0.11)
    ]),
    thing("plant", [1.1, 0.8, -2.55], 2249984, [
      part(new THREE.IcosahedronGeometry(0.28, 1), 6269018, 0, 0.4, 0),
      part(cone(0.16, 0.12, 0.18), 12614224, 0, 0.09, 0)
    ]),
    thing("clock", [-0.62, 1.92, -2.87], 4473856, [
      part(disc(0.31, 0.04), 15329762, 0, 0, 0),
      part(box(0.025, 0.24, 0.01), 2236962, 0, 0.11, 0.03),
      part(box(0.17, 0.03, 0.01), 2236962, 0.075, 0, 0.03)
    ]),
    thing("picture", [0.62, 1.92, -2.87], 5583633, [
      part(box(0.72, 0.52, 0.04), 9421283, 0, 0, 0),
      part(box(0.72, 0.16, 0.05), 8365658, 0, -0.18, 0),
      part(disc(0.08, 0.05), 16769162, 0.18, 0.1, 0),
      part(box(0.78, 0.58, 0.02), 10188371, 0, 0, -0.01)
    ])
  ];
  scene2.add(...things.map(({ object }) => object));
  return things;
}

// example/room.ts
var find = (selector) => document.querySelector(selector);
var say = (text) => find("output").textContent = text;
var query = new URLSearchParams(location.search);
var canvas = find("canvas");
var renderer = new THREE2.WebGLRenderer({ canvas, antialias: !query.has("no-antialias") });
var scene = new THREE2.Scene();
var camera = new THREE2.PerspectiveCamera(40);
camera.position.y = 1.5;
renderer.xr.enabled = true;
renderer.xr.setFoveation(0);
renderer.setAnimationLoop(() => {
  renderer.render(scene, camera);
});
function fitWindow() {
  if (renderer.xr.isPresenting) return;
  renderer.setDrawingBufferSize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
  camera.aspect = canvas.clientWidth / canvas.clientHeight;
  camera.zoom = Math.min(1, camera.aspect / 1.7);
  camera.updateProjectionMatrix();
}
addEventListener("resize", fitWindow);
fitWindow();
var mouse = query.has("mouse");
var balance = query.has("no-balance") ? false : void 0;
var session = connect({ url: `ws://${location.host}`, mouse, balance });
for (const { object, toggle } of furnish(scene)) {
  tag(object).on("triggered", ({ name }) => {
    toggle();
    say(`Selected the ${name}.`);
  });
}
async function calibrateAndTell() {
  try {
    const { grade, advice } = await calibrate();
    say(`Calibration: ${grade}. ${advice.join(" ")}`);
  } catch (error) {
    say(error.message);
  }
}
find("#calibrate").onclick = calibrateAndTell;
function describe(status) {
  if (!status) return "Waiting for foveatag serve\u2026";
  if (!status.signal) return "The amplifier gives no signal.";
  if (status.simulated) return "The EEG is simulated noise. Use the mouse.";
  if (status.state === "uncalibrated") return "Calibrate first. It takes a minute.";
  return status.state === "ready" ? "Look at a thing to switch it." : "Calibrating\u2026";
}
var described = "";
session.on("status", (status) => {
  if (describe(status) !== described && described !== "Calibrating\u2026") say(describe(status));
  described = describe(status);
});
session.on("consent", (agreed) => find("#flicker").hidden = agreed);
find("#flicker").onclick = () => session.start();
if (mouse) {
  say("Rest the mouse on a thing to switch it.");
  Object.assign(find("a"), { href: "./", textContent: "Use EEG" });
  find("#calibrate").hidden = true;
}
void navigator.xr?.isSessionSupported("immersive-vr").then((can) => find("#vr").hidden = !can);
find("#vr").onclick = async () => {
  const xr = await navigator.xr?.requestSession("immersive-vr", {
    requiredFeatures: ["local-floor"]
  });
  xr?.addEventListener("select", () => void calibrateAndTell());
  xr?.addEventListener("squeeze", () => {
    session.stop();
  });
  await renderer.xr.setSession(xr ?? null);
};
export {
  camera,
  renderer,
  scene
};
