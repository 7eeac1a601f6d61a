/** Seconds on the page's clock, which never pauses. */
export function now(): number {
  return performance.now() / 1000;
}

/** When the frame that is being drawn began. Unlike `now`, it keeps the screen's beat. */
function frameTime(): number {
  const time = document.timeline.currentTime;
  return typeof time === "number" ? time / 1000 : now();
}

/** For so long after a headset's frame, the window's frames are not the viewer's. */
const IMMERSED_SECONDS = 0.25;

/** Tells the start and end of each frame, whoever draws first in it, on a screen or in a headset. */
export class Frames {
  #time = -Infinity;
  #isOpen = false;
  #immersedUntil = -Infinity;

  /** `end` is called once all of a frame's callbacks have run. */
  constructor(
    private readonly begin: (time: number) => void,
    private readonly end: (time: number) => void,
  ) {}

  /** Begin the present frame, unless that has been done. Returns its time. */
  open(immersive: boolean): number {
    const time = immersive ? now() : frameTime();
    const isNew = immersive ? !this.#isOpen : time > this.#immersedUntil;
    if (!isNew || time <= this.#time) return this.#time;
    this.#close(this.#time);
    [this.#time, this.#isOpen] = [time, true];
    if (immersive) this.#immersedUntil = time + IMMERSED_SECONDS;
    // A headset's frame is one callback, and a window's may be several.
    (immersive ? queueMicrotask : setTimeout)(() => {
      this.#close(time);
    });
    this.begin(time);
    return time;
  }

  #close(time: number): void {
    if (!this.#isOpen || time !== this.#time) return;
    this.#isOpen = false;
    this.end(time);
  }
}
