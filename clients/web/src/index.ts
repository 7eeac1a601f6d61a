/** Select three.js meshes and page elements by looking at them. `foveatag serve` reads the EEG. */

import type { CalibrationOptions } from "./calibration.js";
import type { Grade } from "./protocol.js";
import { Session, type SessionOptions } from "./session.js";
import type { Tag, TagOptions, Target } from "./tag.js";

export type { CalibrationOptions } from "./calibration.js";
export type { Grade, Item, Quality, Status } from "./protocol.js";
export type { Session, SessionEvents, SessionOptions } from "./session.js";
export type { Tag, TagEvent, TagEvents, TagOptions, Target } from "./tag.js";

let current: Session | undefined;

/** The page's one session. To give it options, call this before `tag`. */
export function connect(options?: SessionOptions): Session {
  if (!current || current.closed) return (current = new Session(options));
  if (options) throw new Error("Call connect() with its options once, before tag().");
  return current;
}

/** Make a three.js object, with all the meshes in it, or a page element selectable. */
export function tag(target: Target, options?: TagOptions): Tag {
  return connect().tag(target, options);
}

/** Cue the visible tags in turn, for about a minute, and resolve to how well that went. */
export function calibrate(options?: CalibrationOptions): Promise<Grade> {
  return connect().calibrate(options);
}
