import type { Codes } from "./codes.js";
import type { Connection } from "./connection.js";
import type { Grade, GradeMessage } from "./protocol.js";
import type { Tag } from "./tag.js";

export interface CalibrationOptions {
  /** By default the server's `--trials`, which is 12. */
  trials?: number;
  /** How long the tags flicker in each trial. By default 3. */
  seconds?: number;
  /** Cancels the calibration. Any earlier one stays in use. */
  signal?: AbortSignal;
}

const PAUSE_SECONDS = 0.5;
const CUE_SECONDS = 1;
/** A longer wait for a frame, as in a hidden tab, spoils the trial. */
const MAX_GAP_SECONDS = 0.5;

interface Trial {
  tag: Tag;
  code: number;
  flickering: boolean;
}

/** Cued trials until the server has enough. A trial whose tag leaves the view is done again. */
export class Calibration {
  readonly result: Promise<Grade>;
  trial: Trial | null = null;
  readonly #id = Math.floor(Math.random() * 2 ** 48);
  readonly #timesCued = new Map<Tag, number>();
  #asked = false;
  #due = -Infinity;
  #lastFrame = -Infinity;
  #resolve!: (grade: Grade) => void;
  #reject!: (error: Error) => void;

  constructor(
    private readonly connection: Connection,
    private readonly options: CalibrationOptions,
  ) {
    this.result = new Promise((resolve, reject) => {
      [this.#resolve, this.#reject] = [resolve, reject];
    });
  }

  /** What to tell the viewer. */
  get caption(): string {
    const status = this.connection.status;
    if (status?.calibration_id !== this.#id) return "Waiting for foveatag serve…";
    if (status.state !== "calibrating") return "Learning your response…";
    if (!status.signal) return "Paused: the amplifier gives no signal.";
    const count = `${status.trials_done + 1} of ${status.n_trials}`;
    return `Look at the marked object until it stops flickering (${count})`;
  }

  /** Move on to the frame at `time`. */
  advance(codes: Codes<Tag>, time: number): void {
    if (!this.#asked) {
      this.connection.send("calibration_start", { id: this.#id, trials: this.options.trials });
      this.#asked = true;
    }
    const { trial } = this;
    const status = this.connection.status;
    const goesOn = status?.calibration_id === this.#id && status.state === "calibrating";
    const isSmooth = time - this.#lastFrame <= MAX_GAP_SECONDS;
    this.#lastFrame = time;
    if (!trial) {
      if (goesOn && status.signal && time >= this.#due) this.#cue(codes, time);
    } else if (!goesOn || !status.signal || !isSmooth || codes.holders[trial.code] !== trial.tag) {
      this.#endTrial(trial, "cue_cancel", time);
    } else if (time >= this.#due && trial.flickering) {
      this.#endTrial(trial, "cue_stop", time);
    } else if (time >= this.#due) {
      trial.flickering = true;
      this.#due = time + (this.options.seconds ?? 3);
      codes.restart(time);
      this.connection.send("cue_start", { tag: trial.code, time });
    }
  }

  hear({ id, ...outcome }: GradeMessage): void {
    if (id !== this.#id) return;
    if (outcome.grade === null) this.#reject(new Error(outcome.advice.join(" ")));
    else this.#resolve(outcome);
  }

  cancel(reason: string): void {
    this.connection.send("calibration_cancel", { id: this.#id });
    this.#reject(new Error(reason));
  }

  /** One of the visible tags that have been cued least. */
  #cue(codes: Codes<Tag>, time: number): void {
    const count = (tag: Tag) => this.#timesCued.get(tag) ?? 0;
    const tags = codes.holders.filter((tag) => tag !== null);
    const least = tags.filter((tag) => count(tag) === Math.min(...tags.map(count)));
    const tag = least[Math.floor(Math.random() * least.length)];
    if (!tag) return;
    this.#timesCued.set(tag, count(tag) + 1);
    this.trial = { tag, code: codes.holders.indexOf(tag), flickering: false };
    this.#due = time + CUE_SECONDS;
  }

  #endTrial(trial: Trial, how: "cue_stop" | "cue_cancel", time: number): void {
    if (trial.flickering) this.connection.send(how, { tag: trial.code, time });
    this.trial = null;
    this.#due = time + PAUSE_SECONDS;
  }
}
