import { DARKEST, GAIN, lowPass, lowPassFor } from "../balance.js";
import {
  carrierTile,
  luminance,
  makeRoom,
  placeInTile,
  sampleCarrier,
  type Rgb,
  type Shading,
} from "../stimulus.js";
import type { Painting } from "./painting.js";

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});
/** Graded codes have many levels, and each look is kept. */
const LEVEL_STEPS = 16;
/** 2° of the default carrier. */
const PATCH_TEXELS = 168;
/**
 * The eye adapts to a light label, and then misses a pattern on the dark key under it. So while it
 * flickers, the key gets a gray veil of this many times the label's mean light, up to a limit.
 */
const VEIL = 2;
const MAX_VEIL = 0.13;

function toByte(light: number): number {
  return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
}

/** The label's mean light in its brightest patch. */
function labelLight({ data, width, height }: ImageData, shading: Shading): number {
  const side = Math.round(PATCH_TEXELS / shading.texelsPerPixel);
  const linear = (index: number) => LINEAR[data[index] ?? 0] ?? 0;
  const columns = Math.max(Math.round(width / side), 1);
  const rows = Math.max(Math.round(height / side), 1);
  const sums = new Float32Array(columns * rows);
  for (let at = 0; at < width * height; at++) {
    const alpha = (data[4 * at + 3] ?? 0) / 255;
    if (!alpha) continue;
    const row = Math.floor((Math.floor(at / width) * rows) / height);
    const patch = row * columns + Math.floor(((at % width) * columns) / width);
    const light = luminance([linear(4 * at), linear(4 * at + 1), linear(4 * at + 2)]);
    sums[patch] = (sums[patch] ?? 0) + alpha * light;
  }
  return (Math.max(...sums) * sums.length) / (width * height);
}

/** A painting at rest, OFF, ON, and at the levels between. */
export class Looks {
  readonly #picture: ImageData;
  readonly #veil: number;
  readonly #modulation: Float32Array;
  readonly #made = new Map<number | null, ImageData>();

  constructor(
    { picture, cover }: Painting,
    private readonly shading: Shading,
    number: number,
  ) {
    this.#veil = Math.min(VEIL * labelLight(cover, shading), MAX_VEIL);
    this.#picture = picture;
    const { width, height } = picture;
    const [tile, [left, top]] = [carrierTile(shading.sharp), placeInTile(number)];
    const modulation = new Float32Array(width * height);
    const light = new Float32Array(modulation.length);
    const seen = new Float32Array(modulation.length);
    this.#eachPixel(true, (at, off, contrast) => {
      const x = left + (at % width) * shading.texelsPerPixel;
      const y = top + Math.floor(at / width) * shading.texelsPerPixel;
      modulation[at] = contrast * sampleCarrier(tile, x, y);
      const alpha = (picture.data[4 * at + 3] ?? 0) * (255 - (cover.data[4 * at + 3] ?? 0));
      seen[at] = ((light[at] = luminance(off)) * alpha) / 255 ** 2;
    });
    const filter = lowPassFor(shading.texelsPerPixel);
    const swing = seen.map((value, at) => value * (modulation[at] ?? 0));
    const [coarseSwing, coarseLight] = [
      lowPass(swing, width, filter),
      lowPass(seen, width, filter),
    ];
    this.#modulation = modulation.map((value, at) => {
      const around = Math.max(coarseLight[at] ?? 0, light[at] ?? 0, DARKEST);
      return value - (GAIN * (coarseSwing[at] ?? 0)) / around;
    });
    // Made now, or the first flicker would drop frames.
    for (const level of [0, 1]) this.at(level);
  }

  at(level: number | null): ImageData {
    const step = level === null ? null : Math.round(level * LEVEL_STEPS) / LEVEL_STEPS;
    const look = this.#made.get(step) ?? this.#make(step);
    this.#made.set(step, look);
    return look;
  }

  #make(level: number | null): ImageData {
    const bytes = this.#picture.data.slice();
    this.#eachPixel(level !== null, (at, off) => {
      const gain = Math.max(1 + (level ?? 0) * (this.#modulation[at] ?? 0), 0);
      off.forEach((light, channel) => (bytes[4 * at + channel] = toByte(light * gain)));
    });
    return new ImageData(bytes, this.#picture.width);
  }

  #eachPixel(lift: boolean, visit: (at: number, off: Rgb, contrast: number) => void): void {
    const { data } = this.#picture;
    const colours = new Uint32Array(data.buffer);
    const linear = (index: number) =>
      Math.min((LINEAR[data[index] ?? 0] ?? 0) + (lift ? this.#veil : 0), 1);
    let room: [Rgb, number] | undefined;
    for (let at = 0; at < colours.length; at++) {
      if (!room || colours[at] !== colours[at - 1]) {
        room = makeRoom(
          [linear(4 * at), linear(4 * at + 1), linear(4 * at + 2)],
          this.shading,
          lift,
        );
      }
      visit(at, room[0], room[1]);
    }
  }
}
