/** Adds the stimulus to the end of any material's fragment shader. */

import {
  DataTexture,
  LinearFilter,
  MathUtils,
  Matrix3,
  RedFormat,
  RepeatWrapping,
  Vector2,
  Vector3,
  type Material,
  type RawShaderMaterial,
  type Texture,
} from "three";
import { DARKEST, GAIN } from "../balance.js";
import { carrierTile, MAKE_ROOM_GLSL, TILE } from "../stimulus.js";

/** What a measuring pass multiplies its output by, so that untagged objects count for nothing. */
const MEASURING_SCALE = "10000.0";

export const enum Pass {
  Plain,
  Measuring,
  Balanced,
}

export function makeUniforms() {
  return {
    /** From 0 to 1, or negative at rest. */
    foveatagLevel: { value: -1 },
    foveatagShading: { value: new Vector3(0, 0, 1) },
    foveatagTile: { value: tileTexture(true) },
    /** From a pixel to its offset from the tag's centre: in pixels, or in a headset as a ray. */
    foveatagFromPixel: { value: new Matrix3() },
    foveatagIsRay: { value: false },
    /** Texels per pixel, or per radian, and the texel at the tag's centre. */
    foveatagInTile: { value: new Vector3() },
    foveatagPass: { value: Pass.Plain },
    foveatagCoarse: { value: null as Texture | null },
    foveatagCoarseOrigin: { value: new Vector2() },
    foveatagCoarseSize: { value: new Vector2(1, 1) },
  };
}

export type Uniforms = ReturnType<typeof makeUniforms>;

const EPILOGUE = /* glsl */ `
uniform float foveatagLevel;
uniform vec3 foveatagShading, foveatagInTile;
uniform sampler2D foveatagTile, foveatagCoarse;
uniform mat3 foveatagFromPixel;
uniform bool foveatagIsRay;
uniform int foveatagPass;
uniform vec2 foveatagCoarseOrigin, foveatagCoarseSize;
${MAKE_ROOM_GLSL}

float foveatagCarrier() {
  vec3 p = foveatagFromPixel * vec3(gl_FragCoord.xy, 1.0);
  vec2 offset = foveatagIsRay ? vec2(atan(p.x, p.z), atan(p.y, length(p.xz))) : p.xy;
  vec2 texel = vec2(offset.x, -offset.y) * foveatagInTile.x + foveatagInTile.yz;
  return 2.0 * textureLod(foveatagTile, (texel + 0.5) / ${TILE}.0, 0.0).r - 1.0;
}

void main() {
  foveatagOwnMain();
  bool isEncoded = linearToOutputTexel(vec4(0.5)).r > 0.6;
  vec4 own = clamp(gl_FragColor, 0.0, 1.0);
  bool flickers = foveatagLevel >= 0.0 || foveatagPass == ${Pass.Measuring};
  vec4 off = foveatagMakeRoom((isEncoded ? sRGBTransferEOTF(own) : own).rgb, foveatagShading, flickers);
  float light = foveatagLuminance(off.rgb);
  float modulation = off.a * foveatagCarrier();
  if (foveatagPass == ${Pass.Measuring}) {
    gl_FragColor.rgb = ${MEASURING_SCALE} * vec3(light * modulation, light, 0.0);
    return;
  }
  if (foveatagPass == ${Pass.Balanced}) {
    vec2 place = (gl_FragCoord.xy - foveatagCoarseOrigin) / foveatagCoarseSize;
    vec2 coarse = textureLod(foveatagCoarse, place, 0.0).rg / ${MEASURING_SCALE};
    modulation -= ${GAIN} * coarse.r / max(max(coarse.g, light), ${DARKEST});
  }
  vec4 shown = vec4(clamp(off.rgb * (1.0 + max(foveatagLevel, 0.0) * modulation), 0.0, 1.0), 1.0);
  gl_FragColor.rgb = (isEncoded ? sRGBTransferOETF(shown) : shown).rgb;
}`;

const MAIN = /\bvoid\s+main\s*\(/;
const originals = new WeakMap<Material, Material>();
const tiles = new Map<boolean, DataTexture>();
/** Far from three.js's own ids, which count up from 0. */
let nextId = 2 ** 30;

export function tileTexture(sharp: boolean): DataTexture {
  let texture = tiles.get(sharp);
  if (!texture) {
    texture = new DataTexture(carrierTile(sharp), TILE, TILE, RedFormat);
    texture.wrapS = texture.wrapT = RepeatWrapping;
    texture.minFilter = texture.magFilter = LinearFilter;
    texture.needsUpdate = true;
    tiles.set(sharp, texture);
  }
  return texture;
}

export function canShade(material: Material): boolean {
  const kind = material as Partial<RawShaderMaterial> & { isNodeMaterial?: boolean };
  return !kind.isRawShaderMaterial && !kind.isNodeMaterial && kind.glslVersion !== "300 es";
}

/**
 * A material with the stimulus. It inherits from `original` and is no copy, so that changes to
 * that still show, and other meshes that share it stay as they are.
 */
export function withStimulus(given: Material, uniforms: Uniforms): Material {
  const original = originals.get(given) ?? given; // A tagged mesh's clone has the tag's material.
  const material = Object.create(original, {
    id: { value: nextId++ },
    uuid: { value: MathUtils.generateUUID() },
    _listeners: { value: undefined, writable: true },
  }) as Material;
  // three.js counts `version` up on the material it draws, which would hide the original's count.
  let ownChanges = 0;
  Object.defineProperty(material, "version", {
    get: () => original.version + ownChanges,
    set: (version: number) => (ownChanges = version - original.version),
  });
  material.customProgramCacheKey = () => `${original.customProgramCacheKey()} foveatag`;
  material.onBeforeCompile = (shader, renderer) => {
    original.onBeforeCompile(shader, renderer);
    shader.uniforms = { ...shader.uniforms, ...uniforms };
    shader.fragmentShader = shader.fragmentShader.replace(MAIN, "void foveatagOwnMain(") + EPILOGUE;
  };
  originals.set(material, original);
  return material;
}
