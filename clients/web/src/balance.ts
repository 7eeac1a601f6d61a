/**
 * Where an edge cuts the carrier, it leaves coarse flicker, which the periphery sees. Balancing
 * low-passes ON minus OFF, and takes that from the modulation:
 *
 *     modulation = contrast * carrier - GAIN * lowPass(swing) / max(lowPass(light), light, DARKEST)
 */

import defaults from "./generated/defaults.json";

/** Over 1, since part of what is low-passed falls outside the tag. */
export const GAIN = 1.3;
export const DARKEST = 0.01;
/** In multiples of the carrier's frequency, and in its cycles. */
const CUT_OFF = 0.585;
const RADIUS = 2.8;
const SAMPLES_PER_CYCLE = 2.6;

export interface LowPass {
  /** A windowed sinc, to run along the rows and then the columns. */
  weights: Float32Array;
  /** Its output is smooth enough to keep only every so manyth pixel. */
  stride: number;
}

export function lowPassFor(texelsPerPixel: number): LowPass {
  const period = defaults.formula.texels_per_cycle / texelsPerPixel;
  const radius = Math.round(RADIUS * period);
  const weights = Float32Array.from({ length: 2 * radius + 1 }, (_, index) => {
    const offset = index - radius;
    const phase = (2 * Math.PI * CUT_OFF * offset) / period;
    const window = Math.cos((Math.PI * offset) / (2 * radius + 4)) ** 2;
    return window * (offset ? Math.sin(phase) / phase : 1);
  });
  const sum = weights.reduce((total, weight) => total + weight);
  const stride = Math.max(1, Math.round(period / SAMPLES_PER_CYCLE));
  return { weights: weights.map((weight) => weight / sum), stride };
}

/** Low-pass a picture of this width, with zeros beyond its border. */
export function lowPass(values: Float32Array, width: number, filter: LowPass): Float32Array {
  const rows = filterAndTranspose(values, width, filter);
  return filterAndTranspose(rows, values.length / width, filter);
}

function filterAndTranspose(values: Float32Array, width: number, filter: LowPass): Float32Array {
  const { weights, stride } = filter;
  const [height, radius] = [values.length / width, (weights.length - 1) / 2];
  const result = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    let before = 0;
    for (let x = 0; x < width + stride - 1; x += stride) {
      let sum = 0;
      for (let at = Math.max(0, x - radius); at <= Math.min(width - 1, x + radius); at++) {
        sum += (values[y * width + at] ?? 0) * (weights[at - x + radius] ?? 0);
      }
      for (let at = Math.max(0, x - stride + 1); at <= Math.min(x, width - 1); at++) {
        result[at * height + y] = sum + ((before - sum) * (x - at)) / stride;
      }
      before = sum;
    }
  }
  return result;
}
