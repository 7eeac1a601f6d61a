import assert from "node:assert/strict";
import { test } from "node:test";
import { lowPass, lowPassFor } from "../src/balance.js";
import { Codes, REST_SECONDS } from "../src/codes.js";

const LEVELS = [
  [1, 0, 0, 1, 1],
  [0, 1, 0, 1, 0],
];
const seen = (degrees: Record<string, number>) => new Map(Object.entries(degrees));

void test("a code keeps its rate at any frame rate", () => {
  for (const fps of [60, 72, 90, 144]) {
    const codes = new Codes(LEVELS, 30);
    codes.restart(1000);
    const shown = Array.from({ length: 10 * fps }, (_, n) => codes.levelAt(0, 1000 + n / fps));
    const onsets = shown.filter((level, n) => level === 1 && shown[n - 1] === 0);
    assert.equal(onsets.length, 60);
  }
});

void test("jitter does not change which frame a bit starts in", () => {
  const codes = new Codes(LEVELS, 30);
  codes.restart(5);
  const shown = [0, 1, 2, 3, 4, 5].map((n) =>
    codes.levelAt(1, 5 + n / 60 + (n % 2 ? 2e-3 : -2e-3)),
  );
  assert.deepEqual(shown, [0, 0, 1, 1, 0, 0]);
});

void test("a freed code rests before another tag gets it", () => {
  const codes = new Codes<string>(LEVELS, 30);
  assert.deepEqual(codes.assign(seen({ a: 1, b: 2 }), 0), [0, 1]);
  assert.deepEqual(codes.assign(seen({ b: 2, c: 3 }), 1), []);
  assert.deepEqual(codes.assign(seen({ b: 2, c: 3 }), 1 + REST_SECONDS), [0]);
  assert.deepEqual(codes.holders, ["c", "b"]);
});

void test("with too few codes, they go to the tags clearly nearest the centre", () => {
  const codes = new Codes<string>(LEVELS, 30);
  const settle = (degrees: Record<string, number>, start: number) => {
    for (let time = start; time < start + 1; time += 0.02) codes.assign(seen(degrees), time);
    return codes.holders;
  };
  assert.deepEqual(settle({ a: 20, b: 2, c: 10 }, 0), ["b", "c"]);
  assert.deepEqual(settle({ a: 8, b: 2, c: 10 }, 1), ["b", "c"]);
  assert.deepEqual(settle({ a: 1, b: 12, c: 20 }, 2), ["b", "a"]);
});

void test("the balance's filter passes coarse flicker and stops the carrier", () => {
  const [side, period] = [96, 6];
  const gain = (cyclesPerPixel: number) => {
    const wave = Float32Array.from({ length: side * side }, (_, at) =>
      Math.cos(2 * Math.PI * cyclesPerPixel * ((at % side) - side / 2)),
    );
    return lowPass(wave, side, lowPassFor(12 / period))[(side * side + side) / 2] ?? NaN;
  };
  assert.ok(Math.abs(gain(0.25 / period) - 1) < 0.05);
  assert.ok(Math.abs(gain(1 / period)) < 0.01);
});
