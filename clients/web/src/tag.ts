import type { Object3D } from "three";
import { Emitter } from "./emitter.js";
import type { Surface } from "./surface.js";

export type Target = Object3D | HTMLElement;

export interface TagOptions {
  /** What events, rules and recordings call it. By default the object's name, or the element's id. */
  name?: string;
}

export interface TagEvent {
  tag: Tag;
  name: string;
  /** The probability that the viewer looks at this tag. */
  confidence: number;
}

export interface TagEvents {
  /** The viewer looks at it. */
  triggered: TagEvent;
  /** They still do, four times a second. */
  maintained: TagEvent;
  /** They no longer do, or it has left the view. One follows every `triggered`. */
  released: TagEvent;
  /** The confidence has changed. */
  confidence: TagEvent;
}

/** A selectable object. */
export class Tag extends Emitter<TagEvents> {
  /** While this is false, it rests and cannot be selected. */
  enabled = true;
  confidence = 0;
  /** Whether it flickers by a code, as only visible tags do. */
  active = false;

  constructor(
    readonly target: Target,
    readonly name: string,
    /** @internal */
    readonly surface: Surface,
    private readonly forget: (tag: Tag) => void,
  ) {
    super();
  }

  /** Stop being a tag, and leave the object as it was. */
  remove(): void {
    this.forget(this);
  }
}
