/** Measures the coarse flicker of the tagged meshes in one view, as ../balance.ts describes. */

import {
  Camera,
  Color,
  HalfFloatType,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector2,
  WebGLRenderTarget,
  type Scene,
  type Texture,
  type Vector4,
  type WebGLRenderer,
} from "three";
import { lowPassFor } from "../balance.js";
import type { View } from "./placing.js";

/** Lights and animations change a still view too, so it is measured again this often. */
const REFRESH_SECONDS = 1;

const LOW_PASS = /* glsl */ `
uniform sampler2D source;
uniform vec2 along;
uniform float stride;

void main() {
  ivec2 step = ivec2(along), size = textureSize(source, 0);
  ivec2 centre = ivec2(floor(gl_FragCoord.xy) * mix(vec2(1.0), vec2(stride), along));
  vec2 sum = vec2(0.0);
  for (int index = 0; index < WEIGHTS.length(); index++) {
    ivec2 at = centre + step * (index - WEIGHTS.length() / 2);
    if (all(greaterThanEqual(at, ivec2(0))) && all(lessThan(at, size))) {
      sum += WEIGHTS[index] * texelFetch(source, at, 0).rg;
    }
  }
  gl_FragColor = vec4(sum, 0.0, 1.0);
}`;

const makeTarget = (depthBuffer: boolean) =>
  new WebGLRenderTarget(1, 1, { type: HalfFloatType, depthBuffer, stencilBuffer: depthBuffer });

export class Balancer {
  /** The view that is being drawn for a measurement, and not for the viewer. */
  static current: View | null = null;
  /** Where pixels lie in `texture`, whose texels are `stride` apart, from the first pixel on. */
  readonly origin = new Vector2();
  readonly size = new Vector2();
  readonly #measured = makeTarget(true);
  readonly #rows = makeTarget(false);
  readonly #coarse = makeTarget(false);
  readonly #uniforms = {
    source: { value: null as Texture | null },
    along: { value: new Vector2() },
    stride: { value: 1 },
  };
  readonly #quad = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: this.#uniforms,
      vertexShader: "void main() { gl_Position = vec4(position, 1.0); }",
    }),
  );
  readonly #camera = new Camera();
  #texelsPerPixel = 0;
  #pose: number[] = [];
  #checkedAt = -Infinity;
  #measuredAt = -Infinity;

  constructor() {
    this.#quad.frustumCulled = this.#camera.matrixWorldAutoUpdate = false;
  }

  get texture(): Texture {
    return this.#coarse.texture;
  }

  /** Called in the midst of drawing `scene`. `pose` changes whenever anything has moved. */
  update(
    renderer: WebGLRenderer,
    scene: Scene,
    camera: Camera,
    frame: { view: View; texelsPerPixel: number; pose: () => number[]; time: number },
  ): void {
    const { view, texelsPerPixel, time } = frame;
    if (time === this.#checkedAt) return;
    this.#checkedAt = time;
    const pose = [...view.viewport.toArray(), texelsPerPixel, ...frame.pose()];
    const isStill = pose.every((value, index) => value === this.#pose[index]);
    if (isStill && time - this.#measuredAt < REFRESH_SECONDS) return;
    [this.#pose, this.#measuredAt] = [pose, time];
    this.#fit(view.viewport, texelsPerPixel);
    const restore = setAside(renderer, scene);
    try {
      Balancer.current = { ...view, viewport: this.#measured.viewport };
      this.#measure(renderer, scene, camera);
      this.#filter(renderer, this.#measured, this.#rows, 1, 0);
      this.#filter(renderer, this.#rows, this.#coarse, 0, 1);
    } finally {
      Balancer.current = null;
      restore();
    }
    if (camera.viewport) renderer.state.viewport(camera.viewport);
  }

  dispose(): void {
    const { geometry, material } = this.#quad;
    for (const part of [this.#measured, this.#rows, this.#coarse, geometry, material])
      part.dispose();
  }

  #fit({ x, y, width, height }: Vector4, texelsPerPixel: number): void {
    if (texelsPerPixel !== this.#texelsPerPixel) {
      this.#texelsPerPixel = texelsPerPixel;
      const { weights, stride } = lowPassFor(texelsPerPixel);
      const listed = Array.from(weights, (weight) => weight.toFixed(7)).join();
      this.#quad.material.fragmentShader = `const float WEIGHTS[] = float[](${listed});${LOW_PASS}`;
      this.#quad.material.needsUpdate = true;
      this.#uniforms.stride.value = stride;
    }
    const stride = this.#uniforms.stride.value;
    const [columns, rows] = [Math.ceil(width / stride), Math.ceil(height / stride)];
    this.#measured.setSize(width, height);
    this.#rows.setSize(columns, height);
    this.#coarse.setSize(columns, rows);
    this.origin.set(x, y).addScalar((1 - stride) / 2);
    this.size.set(columns * stride, rows * stride);
  }

  #measure(renderer: WebGLRenderer, scene: Scene, camera: Camera): void {
    // Only for the screen and for a headset does three.js map tones and encode colours, and the
    // measurement must see the colours that the viewer will.
    const target = renderer.getRenderTarget();
    const isFinal = !target || "isXRRenderTarget" in target;
    Object.assign(this.#measured, { isXRRenderTarget: isFinal });
    this.#measured.texture.colorSpace = target?.texture.colorSpace ?? renderer.outputColorSpace;
    const eye = new (camera.constructor as typeof Camera)().copy(camera, false);
    eye.matrixWorldAutoUpdate = eye.matrixAutoUpdate = false;
    renderer.setRenderTarget(this.#measured);
    renderer.state.buffers.depth.setMask(true);
    renderer.state.buffers.color.setMask(true);
    renderer.clear();
    renderer.render(scene, eye);
  }

  #filter(
    renderer: WebGLRenderer,
    source: WebGLRenderTarget,
    target: WebGLRenderTarget,
    ...along: [number, number]
  ): void {
    this.#uniforms.source.value = source.texture;
    this.#uniforms.along.value.set(...along);
    renderer.setRenderTarget(target);
    renderer.render(this.#quad, this.#camera);
  }
}

/** Suspend what a drawing within a drawing must not do. Returns the undoing. */
function setAside(renderer: WebGLRenderer, scene: Scene): () => void {
  const target = renderer.getRenderTarget();
  const [colour, alpha] = [renderer.getClearColor(new Color()), renderer.getClearAlpha()];
  const switches = [
    [renderer.xr, "enabled"],
    [renderer.shadowMap, "autoUpdate"],
    [renderer.info, "autoReset"],
  ] as const;
  const before = switches.map(([owner, key]) => Reflect.get(owner, key) as boolean);
  for (const [owner, key] of switches) Reflect.set(owner, key, false);
  const { background } = scene;
  scene.background = null;
  renderer.setClearColor(0, 0);
  return () => {
    scene.background = background;
    switches.forEach(([owner, key], index) => Reflect.set(owner, key, before[index]));
    renderer.setRenderTarget(target);
    renderer.setClearColor(colour, alpha);
  };
}
