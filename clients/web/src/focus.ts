import type { Tag, TagEvent, TagEvents } from "./tag.js";

/** Which tag is looked at. It keeps the events in order, whether EEG or the mouse brings them. */
export class Focus {
  tag: Tag | null = null;

  /** `relay` is given each event after its tag's own listeners. */
  constructor(private readonly relay: (type: keyof TagEvents, event: TagEvent) => void) {}

  setConfidence(tag: Tag, confidence: number): void {
    if (tag.confidence === confidence) return;
    tag.confidence = confidence;
    this.#emit("confidence", tag);
  }

  hold(tag: Tag): void {
    if (this.tag === tag) {
      this.#emit("maintained", tag);
      return;
    }
    this.release();
    this.tag = tag;
    this.#emit("triggered", tag);
  }

  release(): void {
    const tag = this.tag;
    this.tag = null;
    if (tag) this.#emit("released", tag);
  }

  /** This tag can no longer be selected. */
  drop(tag: Tag): void {
    this.setConfidence(tag, 0);
    if (this.tag === tag) this.release();
  }

  #emit(type: keyof TagEvents, tag: Tag): void {
    const event = { tag, name: tag.name, confidence: tag.confidence };
    tag.emit(type, event);
    this.relay(type, event);
  }
}
