import { Box3, MathUtils, Raycaster, Vector2, Vector3 } from "three";
import type { Camera, Material, Mesh, Object3D, Scene, WebGLRenderer } from "three";
import { placeInTile, shadingFor, type Shading } from "../stimulus.js";
import type { Point, Stage, Surface } from "../surface.js";
import { Balancer } from "./balancer.js";
import { CueRing } from "./cue-ring.js";
import { canShade, makeUniforms, Pass, tileTexture, withStimulus } from "./material.js";
import { Occlusion } from "./occlusion.js";
import { currentView, placeCarrier, type View } from "./placing.js";

/** A mesh that has not been drawn for so long, and so many frames, is out of view. */
const GONE_SECONDS = 0.3;
const GONE_FRAMES = 2;

interface Drawing {
  renderer: WebGLRenderer;
  scene: Scene;
  camera: Camera;
  view: View;
  time: number;
  framesAgo: number;
  eccentricity: number;
}

/** A three.js object and its meshes. It learns of renderer, scene and camera by being drawn. */
export class MeshSurface implements Surface {
  static readonly #all = new Map<Object3D, MeshSurface>();
  static readonly #balancers = new Map<Camera, Balancer>();
  shownLevel: number | null = null;
  readonly #uniforms = makeUniforms();
  readonly #meshes = new Map<Mesh, { sorts: boolean; undo: () => void }>();
  readonly #originals = new Map<Material, Material>();
  readonly #place: [number, number];
  /** In the object's own space. */
  readonly #centre = new Vector3();
  #level: number | null = null;
  #drawing: Drawing | undefined;
  #occlusion: Occlusion | undefined;
  #ring: CueRing | undefined;

  constructor(
    private readonly object: Object3D,
    private readonly stage: Stage,
    number: number,
  ) {
    const meshes = this.#findMeshes();
    if (!meshes.length) throw new TypeError("This object holds no mesh. Tag it once it is loaded.");
    if (!meshes.flatMap((mesh) => mesh.material).every(canShade)) throw new TypeError(UNSHADEABLE);
    this.#place = placeInTile(number);
    MeshSurface.#all.set(object, this);
    // A tag within a tag takes its meshes from the outer one.
    object.traverseAncestors((outer) => MeshSurface.#all.get(outer)?.followChanges());
    this.followChanges();
  }

  eccentricity(time: number): number | null {
    this.followChanges();
    const drawing = this.#drawing;
    if (!drawing || this.#occlusion?.isHidden) return null;
    if (++drawing.framesAgo > GONE_FRAMES && time - drawing.time > GONE_SECONDS) return null;
    const isOnPage = drawing.view.immersive || isInWindow(drawing.renderer.domElement);
    return isOnPage ? drawing.eccentricity : null;
  }

  show(level: number | null, cued: boolean): void {
    this.#level = level;
    if (cued && this.#drawing) {
      if (!this.#ring) this.#drawing.scene.add((this.#ring = new CueRing()));
      this.#ring.surround(this.object);
    } else {
      this.#ring?.discard();
      this.#ring = undefined;
    }
  }

  distanceUnder(mouse: Point | null): number | null {
    if (!this.#drawing) return null;
    const { renderer, camera, view } = this.#drawing;
    const caster = new Raycaster();
    if (view.immersive) {
      caster.ray.applyMatrix4(camera.matrixWorld);
    } else if (mouse && document.elementFromPoint(mouse.x, mouse.y) === renderer.domElement) {
      const { left, top, width, height } = renderer.domElement.getBoundingClientRect();
      const [x, y] = [(mouse.x - left) / width, (mouse.y - top) / height];
      caster.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), camera);
    } else {
      return null;
    }
    caster.layers.enableAll();
    return caster.intersectObjects([...this.#meshes.keys()], false)[0]?.distance ?? null;
  }

  dispose(): void {
    this.show(null, false);
    this.shownLevel = null;
    for (const mesh of this.#meshes.keys()) this.#letGo(mesh);
    this.#occlusion?.dispose();
    MeshSurface.#all.delete(this.object);
    if (MeshSurface.#all.size) return;
    for (const balancer of MeshSurface.#balancers.values()) balancer.dispose();
    MeshSurface.#balancers.clear();
  }

  /** Meshes come and go, and materials are swapped, without a word to anyone. */
  private followChanges(): void {
    const meshes = new Set(this.#findMeshes());
    for (const mesh of this.#meshes.keys()) if (!meshes.has(mesh)) this.#letGo(mesh);
    for (const mesh of meshes) {
      if (!this.#meshes.has(mesh)) this.#adopt(mesh);
      if ([mesh.material].flat().some((material) => !this.#originals.has(material))) {
        mapMaterials(mesh, (material) => this.#shaded(material));
      }
    }
  }

  #findMeshes(object = this.object): Mesh[] {
    const inner = object.children.filter((child) => !MeshSurface.#all.has(child));
    const own = "isMesh" in object ? [object as Mesh] : [];
    return [...own, ...inner.flatMap((child) => this.#findMeshes(child))];
  }

  #shaded(original: Material): Material {
    if (this.#originals.has(original)) return original;
    if (!canShade(original)) {
      this.stage.warn(UNSHADEABLE);
      return original;
    }
    for (const [shaded, own] of this.#originals) if (own === original) return shaded;
    const material = withStimulus(original, this.#uniforms);
    this.#originals.set(material, original);
    return material;
  }

  #adopt(mesh: Mesh): void {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- Each is called on its mesh.
    const { onBeforeRender, onAfterRender, renderOrder } = mesh;
    mesh.onBeforeRender = (renderer, scene, camera, geometry, material, group) => {
      onBeforeRender.call(mesh, renderer, scene, camera, geometry, material, group);
      if (this.#originals.has(material)) this.#beforeDraw(mesh, renderer, scene, camera);
    };
    mesh.onAfterRender = (...parameters) => {
      this.#occlusion?.end();
      onAfterRender.apply(mesh, parameters);
    };
    const sorts = !renderOrder && ![mesh.material].flat().some(({ transparent }) => transparent);
    const undo = () => Object.assign(mesh, { onBeforeRender, onAfterRender, renderOrder });
    this.#meshes.set(mesh, { sorts, undo });
    if (this.#meshes.size === 1) {
      const centre = new Box3().setFromObject(this.object).getCenter(this.#centre);
      this.object.worldToLocal(centre);
    }
  }

  #letGo(mesh: Mesh): void {
    mapMaterials(mesh, (material) => {
      if (this.#originals.has(material)) material.dispose();
      return this.#originals.get(material) ?? material;
    });
    this.#meshes.get(mesh)?.undo();
    this.#meshes.delete(mesh);
  }

  #beforeDraw(mesh: Mesh, renderer: WebGLRenderer, scene: Scene, camera: Camera): void {
    if (Balancer.current) {
      this.#setUniforms(camera, Balancer.current, Pass.Measuring);
      return;
    }
    const view = currentView(renderer, camera, this.stage.pixelsPerDegree);
    const time = this.stage.openFrame(view.immersive);
    const balances = this.#level !== null && (this.stage.balance ?? !view.immersive);
    if (balances) this.#balance(renderer, scene, camera, view, time);
    const eccentricity = this.#setUniforms(camera, view, balances ? Pass.Balanced : Pass.Plain);
    this.#drawing = { renderer, scene, camera, view, time, framesAgo: 0, eccentricity };
    this.shownLevel = this.#level;
    // Drawn after other solid things, and nearest first, a tag that is covered draws no pixel.
    if (this.#meshes.get(mesh)?.sorts) {
      const distance = this.#worldCentre().applyMatrix4(camera.matrixWorldInverse).length();
      mesh.renderOrder = distance / (distance + 1);
    }
    this.#occlusion ??= new Occlusion(renderer.getContext() as WebGL2RenderingContext);
    this.#occlusion.begin(time);
  }

  #balance(renderer: WebGLRenderer, scene: Scene, camera: Camera, view: View, time: number): void {
    const balancer = MeshSurface.#balancers.get(camera) ?? new Balancer();
    MeshSurface.#balancers.set(camera, balancer);
    const pose = () => {
      const meshes = [...MeshSurface.#all.values()].flatMap((each) => [...each.#meshes.keys()]);
      const matrices = [camera, ...meshes].map((object) => object.matrixWorld);
      return [camera.projectionMatrix, ...matrices].flatMap((matrix) => matrix.elements);
    };
    const { texelsPerPixel } = this.#shading(view);
    balancer.update(renderer, scene, camera, { view, texelsPerPixel, pose, time });
    this.#uniforms.foveatagCoarse.value = balancer.texture;
    this.#uniforms.foveatagCoarseOrigin.value = balancer.origin;
    this.#uniforms.foveatagCoarseSize.value = balancer.size;
  }

  /** Returns the tag's eccentricity. */
  #setUniforms(camera: Camera, view: View, pass: Pass): number {
    const [uniforms, shading] = [this.#uniforms, this.#shading(view)];
    const pixelsPerUnit = view.immersive ? view.pixelsPerDegree * MathUtils.RAD2DEG : 1;
    uniforms.foveatagLevel.value = this.#level ?? -1;
    uniforms.foveatagPass.value = pass;
    uniforms.foveatagShading.value.set(shading.depth, shading.dim, shading.floor);
    uniforms.foveatagTile.value = tileTexture(shading.sharp);
    uniforms.foveatagIsRay.value = view.immersive;
    uniforms.foveatagInTile.value.set(shading.texelsPerPixel * pixelsPerUnit, ...this.#place);
    return placeCarrier(uniforms.foveatagFromPixel.value, this.#worldCentre(), camera, view);
  }

  #shading(view: View): Shading {
    return shadingFor(this.stage.stimulus, view.pixelsPerDegree);
  }

  #worldCentre(): Vector3 {
    return this.#centre.clone().applyMatrix4(this.object.matrixWorld);
  }
}

const UNSHADEABLE =
  "A tag needs a material of WebGLRenderer that writes gl_FragColor: not a raw, GLSL 3 or node one.";

function mapMaterials(mesh: Mesh, change: (material: Material) => Material): void {
  mesh.material = Array.isArray(mesh.material) ? mesh.material.map(change) : change(mesh.material);
}

function isInWindow(element: Element): boolean {
  const { left, top, right, bottom, width } = element.getBoundingClientRect();
  return width > 0 && right > 0 && bottom > 0 && left < innerWidth && top < innerHeight;
}
