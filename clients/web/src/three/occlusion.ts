/** Asks the GPU whether any pixel of a tag was drawn. Its answers come a frame or two later. */
export class Occlusion {
  isHidden = false;
  #pending: WebGLQuery[] = [];
  #askedAt = -Infinity;
  #isOpen = false;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Call before each draw in the frame at `time`. */
  begin(time: number): void {
    if (time !== this.#askedAt && !this.#readAnswers()) return;
    if (this.gl.getQuery(this.gl.ANY_SAMPLES_PASSED, this.gl.CURRENT_QUERY)) return;
    const query = this.gl.createQuery();
    this.#pending.push(query);
    [this.#askedAt, this.#isOpen] = [time, true];
    this.gl.beginQuery(this.gl.ANY_SAMPLES_PASSED, query);
  }

  end(): void {
    if (this.#isOpen) this.gl.endQuery(this.gl.ANY_SAMPLES_PASSED);
    this.#isOpen = false;
  }

  dispose(): void {
    for (const query of this.#pending.splice(0)) this.gl.deleteQuery(query);
  }

  #readAnswers(): boolean {
    const ask = (what: number) =>
      this.#pending.map((query) => this.gl.getQueryParameter(query, what) as unknown);
    // A query of a lost context answers null.
    if (ask(this.gl.QUERY_RESULT_AVAILABLE).includes(false)) return false;
    if (this.#pending.length) this.isHidden = !ask(this.gl.QUERY_RESULT).some(Boolean);
    this.dispose();
    return true;
  }
}
