import type { Shading } from "../stimulus.js";
import type { Stage } from "../surface.js";
import { Looks } from "./looks.js";
import { backgroundOf, boxOf, paint, type Box } from "./painting.js";

const MAX_PIXELS = 4_000_000;

/** A canvas, true to the screen's pixels, over an image or behind an element's content. */
export class Layer {
  readonly #canvas = document.createElement("canvas");
  readonly #restoreStyle: () => void = () => undefined;
  #looks: Looks | null = null;
  #paintedAs = "";
  #isShown = false;
  #shown: ImageData | undefined;
  #offset = { left: 0, top: 0 };

  constructor(
    private readonly element: HTMLElement,
    private readonly number: number,
    private readonly stage: Stage,
  ) {
    this.#canvas.ariaHidden = "true";
    this.#canvas.className = "foveatag-layer";
    this.#canvas.style.cssText = `position: absolute; left: 0; top: 0; width: 0; height: 0;
      max-width: none; max-height: none; margin: 0; padding: 0; border: 0; background: none;
      transition: none; pointer-events: none; image-rendering: pixelated`;
    if (element instanceof HTMLImageElement) return;
    // In a stacking context of the element's own, this lies between its background and content.
    this.#canvas.style.zIndex = "-1";
    const { position, isolation } = element.style;
    this.#restoreStyle = () => Object.assign(element.style, { position, isolation });
    element.style.isolation = "isolate";
    if (getComputedStyle(element).position === "static") element.style.position = "relative";
  }

  /** Keep to the element's place, size and looks. Returns whether there is anything to show. */
  follow(shading: Shading): boolean {
    const { element } = this;
    const box = boxOf(element);
    const picture = element instanceof HTMLImageElement && [element.currentSrc, element.complete];
    const label = [element.textContent, getComputedStyle(element).color];
    const content = [backgroundOf(element), label, picture];
    const appearance = JSON.stringify([box.width, box.height, shading, content]);
    if (appearance !== this.#paintedAs) {
      this.#paintedAs = appearance;
      this.#looks = this.#makeLooks(box, shading);
      this.#shown = undefined;
      Object.assign(this.#canvas, { width: box.width, height: box.height });
    }
    this.#isShown = this.#looks !== null && element.checkVisibility({ visibilityProperty: true });
    if (this.#isShown) this.#place(box);
    else this.hide();
    return this.#isShown;
  }

  /** Until the next `follow`. An image's layer lies beside it, and would not vanish with it. */
  hide(): void {
    this.#isShown = false;
    this.#canvas.remove();
  }

  show(level: number | null): void {
    if (this.#isShown && !this.#canvas.isConnected) this.#insert(); // As when the text was set.
    const look = this.#looks?.at(level);
    if (look && look !== this.#shown) this.#canvas.getContext("2d")?.putImageData(look, 0, 0);
    this.#shown = look;
  }

  remove(): void {
    this.#canvas.remove();
    this.#restoreStyle();
  }

  #makeLooks(box: Box, shading: Shading): Looks | null {
    if (box.width < 1 || box.height < 1) return null;
    if (box.width * box.height > MAX_PIXELS) {
      this.stage.warn("An element of over 4 million pixels cannot flicker. Tag a part of it.");
      return null;
    }
    try {
      const painting = paint(this.element, box);
      return painting && new Looks(painting, shading, this.number);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "SecurityError")) throw error;
      this.stage.warn("An image from another site cannot flicker. Give it crossorigin and CORS.");
      return null;
    }
  }

  #insert(): void {
    if (this.element instanceof HTMLImageElement) this.element.after(this.#canvas);
    else this.element.append(this.#canvas);
  }

  /** By measuring, which holds whatever the containing block, zoom or scale. */
  #place(box: Box): void {
    if (!this.#canvas.isConnected) this.#insert();
    const toCss = 1 / (devicePixelRatio * box.scale);
    const { left, top } = this.#canvas.getBoundingClientRect();
    const offset = this.#offset;
    offset.left += (box.left - left * devicePixelRatio) * toCss;
    offset.top += (box.top - top * devicePixelRatio) * toCss;
    const sizes = { ...offset, width: box.width * toCss, height: box.height * toCss };
    for (const [key, size] of Object.entries(sizes)) {
      this.#canvas.style.setProperty(key, `${size.toFixed(3)}px`);
    }
  }
}
