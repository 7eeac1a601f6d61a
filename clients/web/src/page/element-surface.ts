import { shadingFor } from "../stimulus.js";
import { CUE_COLOUR, type Point, type Stage, type Surface } from "../surface.js";
import { Layer } from "./layer.js";

/** Looking at the page costs a layout, so it is not done in every frame. */
const CHECK_SECONDS = 0.1;
/** Where an element is probed for being covered, as shares of its visible part. */
const PROBES = [0.5, 0.15, 0.85].flatMap((x, _, all) => all.map((y) => [x, y] as const));
const CLOSED = "input, select, textarea, video, canvas, iframe, audio, object, embed";

/** A page element. Its background and its images flicker, and its text stays on top of them. */
export class ElementSurface implements Surface {
  shownLevel: number | null = null;
  readonly #layers = new Map<HTMLElement, Layer>();
  readonly #ownStyle: Pick<CSSStyleDeclaration, "outline" | "outlineOffset">;
  #checkedAt = -Infinity;
  #eccentricity: number | null = null;
  #cued = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly stage: Stage,
    private readonly number: number,
  ) {
    if (element.matches(CLOSED)) {
      throw new TypeError(
        `A <${element.localName}> cannot be a tag. Put it in a <div> with some padding, and tag that.`,
      );
    }
    this.#ownStyle = { outline: element.style.outline, outlineOffset: element.style.outlineOffset };
  }

  eccentricity(time: number): number | null {
    if (time - this.#checkedAt >= CHECK_SECONDS) {
      this.#checkedAt = time;
      const seen = this.#seenAt();
      if (!seen) for (const layer of this.#layers.values()) layer.hide();
      const flickers = seen !== null && this.#repaint();
      const pixels = seen ? Math.hypot(seen.x - innerWidth / 2, seen.y - innerHeight / 2) : 0;
      const degrees = (pixels * devicePixelRatio) / this.stage.pixelsPerDegree;
      this.#eccentricity = flickers ? degrees : null;
    }
    return this.#eccentricity;
  }

  show(level: number | null, cued: boolean): void {
    for (const layer of this.#layers.values()) layer.show(level);
    this.shownLevel = level;
    if (cued === this.#cued) return;
    this.#cued = cued;
    const marked = { outline: `4px solid ${CUE_COLOUR}`, outlineOffset: "4px" };
    Object.assign(this.element.style, cued ? marked : this.#ownStyle);
  }

  /** Negative, to come before any mesh, and the more so the deeper the element is nested. */
  distanceUnder(mouse: Point | null): number | null {
    if (!mouse || !this.#isOnTopAt(mouse)) return null;
    let depth = 0;
    for (let outer: Element | null = this.element; outer; outer = outer.parentElement) depth++;
    return -depth;
  }

  dispose(): void {
    this.show(null, false);
    for (const layer of this.#layers.values()) layer.remove();
    this.#layers.clear();
  }

  /** A point at which the viewer sees the element, at its middle if possible. */
  #seenAt(): Point | null {
    if (!this.element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) {
      return null;
    }
    const box = this.element.getBoundingClientRect();
    const [left, top] = [Math.max(box.left, 0), Math.max(box.top, 0)];
    const width = Math.min(box.right, innerWidth) - left;
    const height = Math.min(box.bottom, innerHeight) - top;
    if (width < 1 || height < 1) return null;
    const points = PROBES.map(([x, y]) => ({ x: left + x * width, y: top + y * height }));
    const isUnprobeable = getComputedStyle(this.element).pointerEvents === "none";
    return points.find((point) => isUnprobeable || this.#isOnTopAt(point)) ?? null;
  }

  #isOnTopAt({ x, y }: Point): boolean {
    const root = this.element.getRootNode() as Document | ShadowRoot;
    return this.element.contains(root.elementFromPoint(x, y));
  }

  /** Returns whether there is anything to flicker. */
  #repaint(): boolean {
    const parts = new Set([this.element, ...this.element.querySelectorAll("img")]);
    for (const [part, layer] of this.#layers) {
      if (!parts.has(part) && this.#layers.delete(part)) layer.remove();
    }
    const shading = shadingFor(this.stage.stimulus, this.stage.pixelsPerDegree);
    const painted = [...parts].map((part) => {
      const layer = this.#layers.get(part) ?? new Layer(part, this.number, this.stage);
      this.#layers.set(part, layer);
      return layer.follow(shading);
    });
    return painted.includes(true);
  }
}
