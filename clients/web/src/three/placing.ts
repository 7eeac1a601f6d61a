/** Where the carrier lies. It follows the tag's centre, and keeps its size at the eye. */

import {
  MathUtils,
  Matrix3,
  Matrix4,
  Vector3,
  Vector4,
  type Camera,
  type WebGLRenderer,
} from "three";

export interface View {
  /** In the framebuffer's pixels, as is `pixelsPerDegree`. */
  viewport: Vector4;
  pixelsPerDegree: number;
  immersive: boolean;
}

/** A screen's degrees depend on where the viewer sits, and a headset's on its projection. */
export function currentView(renderer: WebGLRenderer, camera: Camera, ofScreen: number): View {
  if (renderer.xr.isPresenting && camera.viewport) {
    const focalPixels = (camera.projectionMatrix.elements[0] * camera.viewport.width) / 2;
    const pixelsPerDegree = focalPixels * MathUtils.DEG2RAD;
    return { viewport: camera.viewport, pixelsPerDegree, immersive: true };
  }
  const canvas = renderer.domElement;
  const deviceWidth = canvas.getBoundingClientRect().width * devicePixelRatio;
  const width = renderer.getRenderTarget()?.width ?? canvas.width;
  return {
    viewport: camera.viewport ?? renderer.getCurrentViewport(new Vector4()),
    pixelsPerDegree: deviceWidth ? (ofScreen * width) / deviceWidth : ofScreen,
    immersive: false,
  };
}

/**
 * Set `fromPixel`, which takes a pixel to its offset from `centre`, a point in the world. Returns
 * how many degrees that lies from the view's centre.
 */
export function placeCarrier(fromPixel: Matrix3, centre: Vector3, camera: Camera, view: View) {
  return (view.immersive ? placeByAngle : placeOnScreen)(fromPixel, centre, camera, view);
}

function placeOnScreen(fromPixel: Matrix3, centre: Vector3, camera: Camera, view: View): number {
  const { x, y, width, height } = view.viewport;
  const projected = centre.clone().project(camera);
  // A centre beside or behind the camera, as a floor's may be, has no place on the screen.
  if (!(projected.length() < 100)) projected.set(0, 0, 0);
  const [right, up] = [(projected.x * width) / 2, (projected.y * height) / 2];
  fromPixel.makeTranslation(-(x + width / 2 + right), -(y + height / 2 + up));
  return Math.hypot(right, up) / view.pixelsPerDegree;
}

/** Both eyes see the pattern at the centre's depth, and it stays upright when the head tilts. */
function placeByAngle(fromPixel: Matrix3, centre: Vector3, camera: Camera, view: View): number {
  const { x, y, width, height } = view.viewport;
  const p = camera.projectionMatrix.elements;
  const [perColumn, perRow] = [2 / (width * p[0]), 2 / (height * p[5])];
  const toRay = new Matrix3(
    ...([perColumn, 0, (p[8] - 1) / p[0] - x * perColumn] as const),
    ...([0, perRow, (p[9] - 1) / p[5] - y * perRow] as const),
    ...([0, 0, -1] as const),
  );
  const toWorld = new Matrix3().setFromMatrix4(camera.matrixWorld);
  const eye = new Vector3().setFromMatrixPosition(camera.matrixWorld);
  const facing = new Matrix4().lookAt(eye, centre, new Vector3(0, 1, 0));
  const toFacing = new Matrix3().setFromMatrix4(facing.scale(new Vector3(1, 1, -1))).transpose();
  fromPixel.copy(toFacing).multiply(toWorld).multiply(toRay);
  const ahead = new Vector3(0, 0, -1).applyMatrix3(toWorld);
  return ahead.angleTo(centre.clone().sub(eye)) * MathUtils.RAD2DEG;
}
