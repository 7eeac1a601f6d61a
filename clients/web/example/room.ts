/** Look at a thing in the room to turn it on or off. Add ?mouse to the address to use no EEG. */

import { calibrate, connect, tag, type Status } from "foveatag";
import * as THREE from "three";
import { furnish } from "./furniture.js";

const find = (selector: string) => document.querySelector(selector) as HTMLElement;
const say = (text: string) => (find("output").textContent = text);

const query = new URLSearchParams(location.search);
const canvas = find("canvas");
const renderer = new THREE.WebGLRenderer({ canvas, antialias: !query.has("no-antialias") });
const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera(40);
camera.position.y = 1.5;
renderer.xr.enabled = true;
renderer.xr.setFoveation(0); // It blurs the edge of the view, where the eyes may well look.
renderer.setAnimationLoop(() => {
  renderer.render(scene, camera);
});

function fitWindow(): void {
  if (renderer.xr.isPresenting) return;
  renderer.setDrawingBufferSize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
  camera.aspect = canvas.clientWidth / canvas.clientHeight;
  camera.zoom = Math.min(1, camera.aspect / 1.7);
  camera.updateProjectionMatrix();
}
addEventListener("resize", fitWindow);
fitWindow();

const mouse = query.has("mouse");
const balance = query.has("no-balance") ? false : undefined;
const session = connect({ url: `ws://${location.host}`, mouse, balance });

for (const { object, toggle } of furnish(scene)) {
  tag(object).on("triggered", ({ name }) => {
    toggle();
    say(`Selected the ${name}.`);
  });
}

async function calibrateAndTell(): Promise<void> {
  try {
    const { grade, advice } = await calibrate();
    say(`Calibration: ${grade}. ${advice.join(" ")}`);
  } catch (error) {
    say((error as Error).message);
  }
}
find("#calibrate").onclick = calibrateAndTell;

function describe(status: Status | null): string {
  if (!status) return "Waiting for foveatag serve…";
  if (!status.signal) return "The amplifier gives no signal.";
  if (status.simulated) return "The EEG is simulated noise. Use the mouse.";
  if (status.state === "uncalibrated") return "Calibrate first. It takes a minute.";
  return status.state === "ready" ? "Look at a thing to switch it." : "Calibrating…";
}

let described = "";
session.on("status", (status) => {
  // Once calibration is over, its grade is what to show.
  if (describe(status) !== described && described !== "Calibrating…") say(describe(status));
  described = describe(status);
});
session.on("consent", (agreed) => (find("#flicker").hidden = agreed));
find("#flicker").onclick = () => session.start();

if (mouse) {
  say("Rest the mouse on a thing to switch it.");
  Object.assign(find("a"), { href: "./", textContent: "Use EEG" });
  find("#calibrate").hidden = true;
}

// A headset shows no page, so there the trigger calibrates and the grip stops the flicker.
void navigator.xr?.isSessionSupported("immersive-vr").then((can) => (find("#vr").hidden = !can));
find("#vr").onclick = async () => {
  const xr = await navigator.xr?.requestSession("immersive-vr", {
    requiredFeatures: ["local-floor"],
  });
  xr?.addEventListener("select", () => void calibrateAndTell());
  xr?.addEventListener("squeeze", () => {
    session.stop();
  });
  await renderer.xr.setSession(xr ?? null);
};

export { camera, renderer, scene };
