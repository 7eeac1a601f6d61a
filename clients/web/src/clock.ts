/** Seconds on the page's clock, which never pauses. */
export function now(): number {
  return performance.now() / 1000;
}

/** When the frame that is being drawn began. Unlike `now`, it keeps the screen's beat. */
export function frameTime(): number {
  const time = document.timeline.currentTime;
  return typeof time === "number" ? time / 1000 : now();
}
