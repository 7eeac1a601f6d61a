/** A freed code rests this long, so that a look at its last holder is not counted for the next. */
export const REST_SECONDS = 0.5;
/** With no code free, a tag takes that of one which is this much farther from the view's centre. */
export const TAKEOVER_DEGREES = 5;
/** The codes start this much before a frame, so that jitter does not move a bit's edge past one. */
const LEAD_SECONDS = 0.004;

/** The codes, as levels from 0 (off) to 1 (on), and which visible tag holds each. */
export class Codes<Holder = unknown> {
  readonly holders: (Holder | null)[];
  readonly #freedAt: number[];
  #start: number | null = null;

  constructor(
    private readonly levels: number[][],
    private readonly bitRate: number,
  ) {
    this.holders = levels.map(() => null);
    this.#freedAt = levels.map(() => -Infinity);
  }

  /** Have every code start from its first bit in the frame at `time`. */
  restart(time: number): void {
    this.#start = time - LEAD_SECONDS;
  }

  /** By the clock and not by the frame count, so that a dropped frame shifts nothing. */
  levelAt(code: number, time: number): number {
    this.#start ??= time - LEAD_SECONDS;
    const levels = this.levels[code] ?? [];
    return levels[Math.floor((time - this.#start) * this.bitRate) % levels.length] ?? 0;
  }

  /**
   * Give codes to the `visible` tags, each with its degrees from the view's centre, and take them
   * from all others. Returns the codes that have a new holder.
   */
  assign(visible: ReadonlyMap<Holder, number>, time: number): number[] {
    this.holders.forEach((holder, code) => {
      if (holder !== null && !visible.has(holder)) this.#free(code, time);
    });
    const waiting = [...visible].filter(([tag]) => !this.holders.includes(tag));
    const free = [...this.holders.keys()].filter((code) => this.holders[code] === null);
    const freedAt = (code: number) => this.#freedAt[code] ?? time;
    free.sort((a, b) => freedAt(a) - freedAt(b) || a - b);
    const given = [];
    for (const [tag, degrees] of waiting.sort((a, b) => a[1] - b[1])) {
      const code = free.shift();
      if (code === undefined) {
        this.#freeFarthest(visible, degrees + TAKEOVER_DEGREES, time);
      } else if (time - freedAt(code) >= REST_SECONDS) {
        this.holders[code] = tag;
        given.push(code);
      }
    }
    return given;
  }

  #freeFarthest(visible: ReadonlyMap<Holder, number>, beyond: number, time: number): void {
    const degrees = this.holders.map((tag) => (tag === null ? 0 : (visible.get(tag) ?? 0)));
    const farthest = Math.max(...degrees);
    if (farthest > beyond) this.#free(degrees.indexOf(farthest), time);
  }

  #free(code: number, time: number): void {
    this.holders[code] = null;
    this.#freedAt[code] = time;
  }
}
