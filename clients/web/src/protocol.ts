/** What `foveatag serve` sends. The keys are those of docs/wire-protocol.md. */

export interface Status {
  state: "uncalibrated" | "calibrating" | "fitting" | "ready";
  /** Changes when the server is started anew. */
  run: string;
  /** How many tags can flicker at once. */
  n_tags: number;
  /** Whether the amplifier sends EEG. */
  signal: boolean;
  simulated: boolean;
  calibration_id: number | null;
  trials_done: number;
  n_trials: number;
}

export interface Quality {
  /** The share of good channels. */
  value: number;
  channels: { name: string; status: string; advice: string }[];
}

/** The figures come from trials that were left out of the fit. */
export interface Grade {
  /** "skipped" in mouse mode. */
  grade: "excellent" | "good" | "fair" | "poor" | "skipped";
  accuracy: number;
  mean_seconds: number;
  n_trials: number;
  advice: string[];
}

export type GradeMessage = { id: number | null } & (Grade | { grade: null; advice: string[] });

/** The contrast that a screen of this resolution needs. */
interface Screen {
  pixels_per_degree: number;
  sharp: boolean;
  depth: number;
  dim: number;
}

export interface Stimulus {
  carrier_cpd: number;
  max_cycles_per_pixel: number;
  floor: number;
  screens: [Screen, ...Screen[]];
  bit_rate: number;
  /** Of the server's screen. With a `resolution`, it holds only for a screen of that size. */
  pixels_per_degree?: number | null;
  resolution?: [number, number] | null;
}

/** Something found in the signals, such as a look or a blink, or an action of the rule file. */
export interface Item {
  action: string | null;
  kind: string | null;
  name: string | null;
  value: number | null;
  tag: number | null;
  arguments: Record<string, number | string>;
}

export type ServerMessage =
  | ({ type: "status" } & Status)
  | ({ type: "quality" } & Quality)
  | ({ type: "grade" } & GradeMessage)
  | ({ type: "stimulus" } & Stimulus)
  | ({ type: "event" | "action" } & Item)
  | { type: "code"; tag: number; levels: number[] }
  | { type: "confidence"; values: number[] }
  | { type: "error"; message: string };
