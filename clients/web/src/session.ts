import type { Object3D } from "three";
import { Calibration, type CalibrationOptions } from "./calibration.js";
import { Frames, now } from "./clock.js";
import { Codes } from "./codes.js";
import { Connection, type Setup } from "./connection.js";
import { Emitter } from "./emitter.js";
import { Focus } from "./focus.js";
import defaults from "./generated/defaults.json";
import { askToFlicker, Caption } from "./messages.js";
import { MouseGaze } from "./mouse.js";
import { ElementSurface } from "./page/element-surface.js";
import type { Grade, Item, Quality, ServerMessage, Status, Stimulus } from "./protocol.js";
import { DEFAULT_STIMULUS } from "./stimulus.js";
import { Tag, type TagEvents, type TagOptions, type Target } from "./tag.js";
import { MeshSurface } from "./three/mesh-surface.js";

export interface SessionOptions {
  /** Of `foveatag serve`. By default ws://127.0.0.1:6803. */
  url?: string;
  /** Use no server: resting the mouse on a tag selects it, and in a headset, facing it does. */
  mouse?: boolean;
  /**
   * Device pixels per degree of visual angle. By default those of the server's screen profile, or
   * else 37.8 times the pixel ratio. A headset's are known from its projection.
   */
  pixelsPerDegree?: number;
  /**
   * Whether to take coarse flicker out of the edges of meshes, which draws a moving scene twice.
   * By default that is done on a screen, and not in a headset.
   */
  balance?: boolean;
}

/** A session also emits the events of all its tags. */
export interface SessionEvents extends TagEvents {
  /** The server's state has changed. It is null when the server has gone. */
  status: Status | null;
  quality: Quality;
  /** Anything else that is found in the signals, such as a blink. */
  event: Item;
  /** A rule of the server's rule file has fired. */
  action: Item;
  /** The tag to look at during calibration, or null between trials. */
  cue: Tag | null;
  /** Whether flicker is allowed has changed. */
  consent: boolean;
  warning: string;
}

const DEFAULT_URL = "ws://127.0.0.1:6803";
const MAX_NAME_LENGTH = 200;
const CONNECT_SECONDS = 10;

/** A scene's tags, and its link to `foveatag serve`. Nothing flickers until the viewer agrees. */
export class Session extends Emitter<SessionEvents> {
  /** @internal */
  stimulus: Stimulus = DEFAULT_STIMULUS;
  /** @internal */
  readonly balance: boolean | undefined;
  quality: Quality | null = null;
  readonly #tags = new Map<Target, Tag>();
  readonly #closing = new AbortController();
  readonly #focus = new Focus((type, event) => {
    this.emit(type, event);
  });
  readonly #frames = new Frames(this.#setLevels.bind(this), this.#logFrame.bind(this));
  readonly #caption = new Caption();
  readonly #connection: Connection | null = null;
  readonly #mouse: MouseGaze | null = null;
  #codes: Codes<Tag> | null = null;
  #calibration: Calibration | null = null;
  #cued: Tag | null = null;
  #consent = false;
  #notice: Promise<boolean> | null = null;
  #nMade = 0;
  #lastWarning = "";

  constructor(private readonly options: SessionOptions = {}) {
    super();
    const { pixelsPerDegree } = options;
    if (pixelsPerDegree !== undefined && !(pixelsPerDegree >= 2 && pixelsPerDegree <= 1000)) {
      throw new RangeError(`pixelsPerDegree must be from 2 to 1000, not ${pixelsPerDegree}.`);
    }
    this.balance = options.balance;
    const { signal } = this.#closing;
    if (options.mouse) {
      this.#mouse = new MouseGaze(this.#focus, signal);
      const levels = defaults.codes.map((code) => Array.from(code, Number));
      this.#codes = new Codes(levels, DEFAULT_STIMULUS.bit_rate);
    } else {
      this.#connection = this.#connect(options.url ?? DEFAULT_URL);
    }
    const stopOnEscape = ({ key }: KeyboardEvent) => {
      if (key === "Escape") this.stop();
    };
    addEventListener("keydown", stopOnEscape, { signal, capture: true });
    const onFrame = () => {
      if (signal.aborted) return;
      requestAnimationFrame(onFrame);
      this.openFrame(false);
    };
    requestAnimationFrame(onFrame);
    void this.start();
  }

  /** Null while there is no server. */
  get status(): Status | null {
    return this.#connection?.status ?? null;
  }

  get tags(): Tag[] {
    return [...this.#tags.values()];
  }

  /** The tag that the viewer looks at. */
  get focused(): Tag | null {
    return this.#focus.tag;
  }

  get closed(): boolean {
    return this.#closing.signal.aborted;
  }

  /** The screen's, in device pixels. */
  get pixelsPerDegree(): number {
    const { pixels_per_degree: measured, resolution } = this.stimulus;
    // Zooming changes the pixel ratio, and in some browsers the screen's width too.
    const widths = [screen.width, screen.width * devicePixelRatio];
    const fits = !resolution || widths.some((width) => Math.abs(width / resolution[0] - 1) < 0.01);
    const assumed = defaults.pixels_per_degree * devicePixelRatio;
    return this.options.pixelsPerDegree ?? (fits ? measured : null) ?? assumed;
  }

  /** Make a three.js object, with all the meshes in it, or a page element selectable. */
  tag(target: Target, options: TagOptions = {}): Tag {
    const isElement = target instanceof HTMLElement;
    if (!isElement && !(target as Partial<Object3D> | null)?.isObject3D) {
      throw new TypeError("tag() takes a three.js object or an HTML element.");
    }
    if (this.closed) throw new Error("This session is closed.");
    const earlier = this.#tags.get(target);
    if (earlier) throw new Error(`This is the tag "${earlier.name}" already. Remove that first.`);
    const number = this.#nMade++;
    const name = options.name ?? ((isElement ? target.id : target.name) || `tag ${number}`);
    checkName(name);
    const surface = isElement
      ? new ElementSurface(target, this, number)
      : new MeshSurface(target, this, number);
    const tag = new Tag(target, name, surface, () => {
      if (this.#tags.get(target) !== tag) return;
      this.#tags.delete(target);
      tag.active = false;
      this.#focus.drop(tag);
      surface.dispose();
    });
    this.#tags.set(target, tag);
    return tag;
  }

  /** Show the photosensitivity notice, unless it has been agreed to. Resolves to the answer. */
  start(): Promise<boolean> {
    if (this.#consent) return Promise.resolve(true);
    return (this.#notice ??= askToFlicker(this.#closing.signal).then((agreed) => {
      this.#notice = null;
      this.#consent = agreed;
      this.emit("consent", agreed);
      return agreed;
    }));
  }

  /** Stop all flicker until the next `start`, as Esc does. */
  stop(): void {
    this.#calibration?.cancel("The flicker was stopped.");
    if (!this.#consent) return;
    this.#consent = false;
    this.emit("consent", false);
  }

  /** Cue the visible tags in turn, and have the server learn the viewer's response. */
  async calibrate(options: CalibrationOptions = {}): Promise<Grade> {
    const connection = this.#connection;
    const { seconds = 3, trials = 12, signal } = options;
    if (!(seconds >= 0.5 && seconds <= 60)) throw new RangeError("seconds must be from 0.5 to 60.");
    if (!Number.isInteger(trials) || trials < 3 || trials > 200) {
      throw new RangeError("trials must be a whole number from 3 to 200.");
    }
    if (!this.#tags.size) throw new Error("There is nothing to look at. Call tag() first.");
    if (!connection) return MOUSE_GRADE;
    if (!(await this.start())) throw new Error("Calibration needs flicker, which was declined.");
    if (this.#calibration) throw new Error("A calibration is under way already.");
    signal?.throwIfAborted();
    const calibration = (this.#calibration = new Calibration(connection, options));
    const cancel = () => {
      calibration.cancel("The calibration was cancelled.");
    };
    signal?.addEventListener("abort", cancel);
    const patience = setTimeout(() => {
      if (!this.#codes) calibration.cancel("No server answers. Start `foveatag serve`.");
    }, 1000 * CONNECT_SECONDS);
    try {
      return await calibration.result;
    } finally {
      clearTimeout(patience);
      signal?.removeEventListener("abort", cancel);
      this.#calibration = null;
      this.#caption.show(null);
    }
  }

  /** Put a marker into the server's recording, where its rules hear it too. */
  mark(name: string, value?: number): void {
    checkName(name);
    this.#connection?.send("marker", { name, value, time: now() });
  }

  /** Remove every tag, and disconnect. */
  close(): void {
    this.stop();
    for (const tag of this.tags) tag.remove();
    this.#closing.abort();
    this.#connection?.close();
  }

  /** @internal */
  warn(text: string): void {
    if (text === this.#lastWarning) return;
    this.#lastWarning = text;
    console.warn(`foveatag: ${text}`);
    this.emit("warning", text);
  }

  /** @internal */
  openFrame(immersive: boolean): number {
    return this.#frames.open(immersive);
  }

  #setLevels(time: number): void {
    const codes = this.#codes;
    const visible = new Map<Tag, number>();
    for (const tag of this.#tags.values()) {
      const degrees = tag.enabled ? tag.surface.eccentricity(time) : null;
      // The cued tag must not lose its code to one nearer the centre.
      if (degrees !== null) visible.set(tag, tag === this.#cued ? 0 : degrees);
    }
    for (const code of codes?.assign(this.#consent ? visible : new Map(), time) ?? []) {
      this.#connection?.send("tag", { tag: code, name: codes?.holders[code]?.name });
    }
    if (codes) this.#calibration?.advance(codes, time);
    const trial = this.#calibration?.trial;
    const flickers = !this.#calibration || trial?.flickering;
    for (const tag of this.#tags.values()) {
      const code = codes?.holders.indexOf(tag) ?? -1;
      tag.active = code >= 0;
      const level = codes && tag.active && flickers ? codes.levelAt(code, time) : null;
      tag.surface.show(level, tag === trial?.tag);
    }
    this.#caption.show(this.#calibration?.caption ?? null);
    // Listeners may change the scene, so they wait until it is drawn.
    queueMicrotask(() => {
      this.#tell(visible, trial?.tag ?? null, time);
    });
  }

  #tell(visible: Map<Tag, number>, cued: Tag | null, time: number): void {
    if (cued !== this.#cued) this.emit("cue", (this.#cued = cued));
    if (this.#mouse) {
      const tags = this.tags.filter((tag) => visible.has(tag));
      this.#mouse.update(tags, time);
    } else {
      for (const tag of this.tags) if (!tag.active) this.#focus.drop(tag);
    }
  }

  #logFrame(time: number): void {
    const levels = this.#codes?.holders.map((tag) => tag?.surface.shownLevel ?? -1);
    if (levels && now() - time < 1) this.#connection?.send("frames", { times: [time], levels });
  }

  #connect(url: string): Connection {
    const connection = new Connection(url);
    connection.on("open", ({ codes, stimulus }: Setup) => {
      [this.#codes, this.stimulus] = [codes as Codes<Tag>, stimulus];
    });
    connection.on("close", () => {
      this.#codes = this.quality = null;
      this.#calibration?.cancel("The server went away during the calibration.");
      for (const tag of this.tags) this.#focus.drop(tag);
      this.emit("status", null);
    });
    connection.on("message", (message) => {
      this.#hear(message);
    });
    return connection;
  }

  #hear(message: ServerMessage): void {
    const holders = this.#codes?.holders ?? [];
    switch (message.type) {
      case "confidence":
        holders.forEach((tag, code) => {
          if (tag?.active) this.#focus.setConfidence(tag, message.values[code] ?? 0);
        });
        break;
      case "event":
        if (message.tag === null) this.emit("event", message);
        else this.#hearOfLook(message, holders[message.tag]);
        break;
      case "action":
        this.emit("action", message);
        break;
      case "status":
        this.emit("status", message);
        break;
      case "quality":
        this.emit("quality", (this.quality = message));
        break;
      case "grade":
        this.#calibration?.hear(message);
        break;
      case "error":
        this.warn(message.message);
    }
  }

  /** The code may have changed hands while the event was on its way, which its name tells. */
  #hearOfLook({ kind, name }: Item, tag: Tag | null | undefined): void {
    if (kind === "released") this.#focus.release();
    else if (tag?.active && tag.name === name && !this.#calibration) this.#focus.hold(tag);
  }
}

const MOUSE_GRADE: Grade = {
  grade: "skipped",
  accuracy: NaN,
  mean_seconds: NaN,
  n_trials: 0,
  advice: ["Mouse mode needs no calibration, so nothing was measured."],
};

function checkName(name: unknown): void {
  if (typeof name !== "string" || !name || name.length > MAX_NAME_LENGTH) {
    throw new RangeError(`A name must be text of 1 to ${MAX_NAME_LENGTH} characters.`);
  }
}
