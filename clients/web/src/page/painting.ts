/** A page cannot read its own pixels, so an element's background or image is painted anew. */

/** Inside an element's border, in whole device pixels. `scale` is that of any CSS transform. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
  scale: number;
}

export interface Painting {
  /** What is to flicker. It is clear beyond rounded corners. */
  picture: ImageData;
  /** The element's content, which covers that. Pictures in it count as black. */
  cover: ImageData;
}

type Pen = OffscreenCanvasRenderingContext2D;

const CLEAR = "rgba(0, 0, 0, 0)";
const SOLID = "img, svg, video, canvas:not(.foveatag-layer), input, select, textarea, iframe";

export function boxOf(element: HTMLElement): Box {
  const rect = element.getBoundingClientRect();
  const style = getComputedStyle(element);
  const isScaled = Math.abs(rect.width - element.offsetWidth) > 1;
  const scale = isScaled ? rect.width / element.offsetWidth : 1;
  const inside = (edge: "left" | "top" | "right" | "bottom", sign: number) => {
    const border = parseFloat(style.getPropertyValue(`border-${edge}-width`)) * scale;
    return Math.round((rect[edge] + sign * border) * devicePixelRatio);
  };
  const [left, top] = [inside("left", 1), inside("top", 1)];
  return {
    left,
    top,
    width: inside("right", -1) - left,
    height: inside("bottom", -1) - top,
    scale,
  };
}

/** The colours behind the element's content, the farthest first. A gradient counts as its first. */
export function backgroundOf(element: HTMLElement): string[] {
  const colours = [];
  for (let each: Element | null = element; each; each = each.parentElement) {
    const { backgroundColor, backgroundImage } = getComputedStyle(each);
    const gradient = /gradient\(.*?(rgba?\([^)]*\))/.exec(backgroundImage)?.[1];
    colours.unshift(backgroundColor, gradient ?? CLEAR);
  }
  const scheme = getComputedStyle(document.documentElement).colorScheme;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = scheme.includes("dark") && (prefersDark || !scheme.includes("light"));
  return [isDark ? "#121212" : "white", ...colours.filter((colour) => colour !== CLEAR)];
}

/** Null for an image that has not loaded. One from another site throws a SecurityError. */
export function paint(element: HTMLElement, box: Box): Painting | null {
  const isImage = element instanceof HTMLImageElement;
  if (isImage && !(element.complete && element.naturalWidth)) return null;
  const picture = draw(box, (pen) => {
    pen.roundRect(0, 0, box.width, box.height, cornersOf(element, box));
    pen.clip();
    for (const colour of backgroundOf(element)) {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, box.width, box.height);
    }
    if (isImage) drawImage(pen, element, box);
  });
  const cover = draw(box, (pen) => {
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, -box.left, -box.top);
    drawContent(pen, element, box.scale);
  });
  return { picture, cover };
}

function draw({ width, height }: Box, strokes: (pen: Pen) => void): ImageData {
  const pen = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!pen) throw new Error("This browser cannot draw on a canvas.");
  strokes(pen);
  return pen.getImageData(0, 0, width, height);
}

function cornersOf(element: HTMLElement, box: Box): DOMPointInit[] {
  const style = getComputedStyle(element);
  const toPixels = (length: string, whole: number) =>
    length.endsWith("%")
      ? (parseFloat(length) * whole) / 100
      : (parseFloat(length) - element.clientLeft) * devicePixelRatio * box.scale;
  return ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => {
    const [x = "0", y = x] = style.getPropertyValue(`border-${corner}-radius`).split(" ");
    const radii = [toPixels(x, box.width), toPixels(y, box.height)].map((r) => Math.max(r || 0, 0));
    return { x: radii[0], y: radii[1] };
  });
}

function drawImage(pen: Pen, image: HTMLImageElement, box: Box): void {
  const [across, down] = [box.width / image.naturalWidth, box.height / image.naturalHeight];
  const natural = devicePixelRatio * box.scale;
  const scales: Partial<Record<string, number>> = {
    contain: Math.min(across, down),
    cover: Math.max(across, down),
    none: natural,
    "scale-down": Math.min(across, down, natural),
  };
  const scale = scales[getComputedStyle(image).objectFit];
  const width = image.naturalWidth * (scale ?? across);
  const height = image.naturalHeight * (scale ?? down);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, (box.width - width) / 2, (box.height - height) / 2, width, height);
}

/** This is never shown, so it need not be exact. */
function drawContent(pen: Pen, element: Element, scale: number): void {
  for (const node of element.childNodes) {
    if (node instanceof Text) drawText(pen, node, getComputedStyle(element), scale);
    if (!(node instanceof Element)) continue;
    if (node.matches(SOLID) || getComputedStyle(node).backgroundColor.startsWith("rgb(")) {
      const { x, y, width, height } = node.getBoundingClientRect();
      pen.fillStyle = "black";
      pen.fillRect(x, y, width, height);
    } else {
      drawContent(pen, node, scale);
    }
  }
}

function drawText(pen: Pen, text: Text, style: CSSStyleDeclaration, scale: number): void {
  const size = parseFloat(style.fontSize) * scale;
  pen.font = `${style.fontStyle} ${style.fontWeight} ${size}px ${style.fontFamily}`;
  pen.fillStyle = style.color;
  const range = document.createRange();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { left, top } = range.getBoundingClientRect();
    const shown = style.textTransform === "uppercase" ? word.toUpperCase() : word;
    pen.fillText(shown, left, top + pen.measureText(shown).fontBoundingBoxAscent);
  }
}
