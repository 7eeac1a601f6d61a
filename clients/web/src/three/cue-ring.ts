import { Box3, CanvasTexture, Sprite, SpriteMaterial, SRGBColorSpace, Vector3 } from "three";
import type { Object3D } from "three";
import { CUE_COLOUR } from "../surface.js";

const SIDE = 256;

/** The ring round a tag that the viewer is to look at. Being in the scene, it shows in a headset. */
export class CueRing extends Sprite {
  constructor() {
    const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
    const pen = canvas.getContext("2d");
    if (pen) {
      Object.assign(pen, { strokeStyle: CUE_COLOUR, lineWidth: SIDE / 40 });
      pen.arc(SIDE / 2, SIDE / 2, 0.48 * SIDE, 0, 2 * Math.PI);
      pen.stroke();
    }
    const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
    super(new SpriteMaterial({ map, depthTest: false, toneMapped: false, fog: false }));
    this.raycast = () => undefined;
  }

  surround(object: Object3D): void {
    const box = new Box3().setFromObject(object);
    box.getCenter(this.position);
    this.scale.setScalar(1.1 * box.getSize(new Vector3()).length());
  }

  discard(): void {
    this.removeFromParent();
    this.material.map?.dispose();
    this.material.dispose();
  }
}
