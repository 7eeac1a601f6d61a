/** The look of a tag: `foveatag.stimulus.detail.shading`, for the CPU and for a shader. */

import tiles from "./generated/carrier.bin";
import defaults from "./generated/defaults.json";
import type { Stimulus } from "./protocol.js";

const { max_contrast, brightest, knee, gray, texels_per_cycle } = defaults.formula;

export const TILE = defaults.formula.tile;
export const DEFAULT_STIMULUS = defaults.stimulus as Stimulus;

export type Rgb = [number, number, number];

/** The formula's numbers on one screen. */
export interface Shading {
  depth: number;
  dim: number;
  floor: number;
  sharp: boolean;
  texelsPerPixel: number;
}

/** A screen that is too coarse for the carrier gets the finest one that it can show. */
export function shadingFor(stimulus: Stimulus, pixelsPerDegree: number): Shading {
  const { screens } = stimulus;
  const below = screens.findLast((each) => each.pixels_per_degree <= pixelsPerDegree) ?? screens[0];
  const above = screens.find((each) => each.pixels_per_degree > pixelsPerDegree) ?? below;
  const span = above.sharp === below.sharp ? above.pixels_per_degree - below.pixels_per_degree : 0;
  const share = span ? (pixelsPerDegree - below.pixels_per_degree) / span : 0;
  const between = (key: "depth" | "dim") => below[key] + share * (above[key] - below[key]);
  const [depth, dim, sharp] = [between("depth"), between("dim"), below.sharp];
  const cycles = Math.min(stimulus.carrier_cpd / pixelsPerDegree, stimulus.max_cycles_per_pixel);
  return { depth, dim, sharp, floor: stimulus.floor, texelsPerPixel: cycles * texels_per_cycle };
}

export function carrierTile(sharp: boolean): Uint8Array {
  return tiles.subarray(sharp ? 0 : TILE * TILE, (sharp ? 1 : 2) * TILE * TILE);
}

/** Where in the tile a tag's pattern starts, so that neighbours do not look alike. */
export function placeInTile(number: number): [number, number] {
  return [TILE * ((number * 0.7549) % 1), TILE * ((number * 0.5698) % 1)];
}

/** The carrier, from -1 to 1, at a place in texels that is not negative. */
export function sampleCarrier(tile: Uint8Array, x: number, y: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const at = (column: number, row: number) => tile[(row % TILE) * TILE + (column % TILE)] ?? 0;
  const along = (row: number) => at(left, row) + (x - left) * (at(left + 1, row) - at(left, row));
  return (along(top) + (y - top) * (along(top + 1) - along(top))) / 127.5 - 1;
}

export function luminance([red, green, blue]: Rgb): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * The OFF look of linear light, and the contrast that it has room for. ON is OFF times
 * `1 + contrast * carrier`. Without `lift` it is the look at rest, whose shadows are its own.
 */
export function makeRoom(light: Rgb, shading: Shading, lift: boolean): [Rgb, number] {
  const own = luminance(light);
  const lifted = Math.hypot(own, shading.floor);
  const raised = lift ? light.map((each) => ((each + gray) * lifted) / (own + gray)) : light;
  const wanted = shading.depth * Math.sqrt(1 + shading.dim / Math.min(lifted, brightest));
  const contrast = Math.min(wanted, max_contrast);
  const ceiling = 1 / (1 + contrast);
  const bend = knee * ceiling;
  const peak = Math.max(...raised, 1e-6);
  const over = Math.max(peak - bend, 0);
  const rolled = peak - over + over / (1 + over * (1 / (ceiling - bend) - 1 / (1 - bend)));
  return [raised.map((each) => (each * Math.min(rolled, ceiling)) / peak) as Rgb, contrast];
}

/** `makeRoom` in GLSL. `shading` is depth, dim and floor, and the result is OFF and the contrast. */
export const MAKE_ROOM_GLSL = /* glsl */ `
float foveatagLuminance(vec3 light) { return dot(light, vec3(0.2126, 0.7152, 0.0722)); }

vec4 foveatagMakeRoom(vec3 light, vec3 shading, bool lift) {
  float own = foveatagLuminance(light);
  float lifted = length(vec2(own, shading.z));
  if (lift) light = (light + ${gray}) * lifted / (own + ${gray});
  float wanted = shading.x * sqrt(1.0 + shading.y / min(lifted, ${brightest}));
  float contrast = min(wanted, ${max_contrast});
  float ceiling = 1.0 / (1.0 + contrast);
  float bend = ${knee} * ceiling;
  float peak = max(max(light.r, light.g), max(light.b, 1e-6));
  float over = max(peak - bend, 0.0);
  float rolled = peak - over + over / (1.0 + over * (1.0 / (ceiling - bend) - 1.0 / (1.0 - bend)));
  return vec4(light * min(rolled, ceiling) / peak, contrast);
}`;
