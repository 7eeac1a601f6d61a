import type { Focus } from "./focus.js";
import type { Point } from "./surface.js";
import type { Tag } from "./tag.js";

const DWELL_SECONDS = 0.8;
const MAINTAIN_SECONDS = 0.25;

/** Stands in for the EEG: resting the mouse on a tag is a look. In a headset, facing it is. */
export class MouseGaze {
  #mouse: Point | null = null;
  #pointed: Tag | undefined;
  #since = 0;
  #nextReport = 0;

  constructor(
    private readonly focus: Focus,
    signal: AbortSignal,
  ) {
    const follow = ({ clientX, clientY }: PointerEvent) => {
      this.#mouse = { x: clientX, y: clientY };
    };
    const options = { signal, capture: true, passive: true };
    addEventListener("pointermove", follow, options);
    addEventListener("pointerdown", follow, options);
    document.documentElement.addEventListener("pointerleave", () => (this.#mouse = null), {
      signal,
    });
  }

  update(visible: Iterable<Tag>, time: number): void {
    const pointed = this.#nearestUnderMouse(visible);
    if (pointed !== this.#pointed) {
      if (this.#pointed) this.focus.drop(this.#pointed);
      [this.#pointed, this.#since, this.#nextReport] = [pointed, time, time + DWELL_SECONDS];
    }
    if (!pointed) return;
    this.focus.setConfidence(pointed, Math.min((time - this.#since) / DWELL_SECONDS, 1));
    if (time >= this.#nextReport) {
      this.#nextReport = time + MAINTAIN_SECONDS;
      this.focus.hold(pointed);
    }
  }

  #nearestUnderMouse(tags: Iterable<Tag>): Tag | undefined {
    let [nearest, least]: [Tag | undefined, number] = [undefined, Infinity];
    for (const tag of tags) {
      const distance = tag.surface.distanceUnder(this.#mouse) ?? Infinity;
      if (distance < least) [nearest, least] = [tag, distance];
    }
    return nearest;
  }
}
