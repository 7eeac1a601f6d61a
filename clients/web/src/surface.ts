import type { Stimulus } from "./protocol.js";

/** A place in the window, in CSS pixels. */
export interface Point {
  x: number;
  y: number;
}

/** What a surface needs of the session. */
export interface Stage {
  readonly stimulus: Stimulus;
  /** Of the screen, in device pixels. */
  readonly pixelsPerDegree: number;
  /** Whether to balance meshes. Unless it is set, they are on a screen and are not in a headset. */
  readonly balance: boolean | undefined;
  /** Have the levels set for the frame that is being drawn, and give its time. */
  openFrame(immersive: boolean): number;
  warn(text: string): void;
}

/** Where a tag is drawn. A level runs from 0 (off) to 1 (on), and is null at rest. */
export interface Surface {
  /** The level that was last drawn, which is what the frame log holds. */
  readonly shownLevel: number | null;
  /** How far from the view's centre it is, in degrees, or null if it cannot be seen. */
  eccentricity(time: number): number | null;
  /** Show this level from now on, and a mark if the viewer is asked to look here. */
  show(level: number | null, cued: boolean): void;
  /** How far along the mouse's ray it lies, or null if the mouse is not on it. */
  distanceUnder(mouse: Point | null): number | null;
  /** Leave the object as it was found. */
  dispose(): void;
}

export const CUE_COLOUR = "#ffc400";
