// Runs before a page's own scripts, and takes over its clock and its frames.
(() => {
  let milliseconds = 0;
  let callbacks = new Map();
  let nextId = 1;
  let socket = null;
  performance.now = () => milliseconds;
  Object.defineProperty(document.timeline, "currentTime", { get: () => milliseconds });
  window.requestAnimationFrame = (callback) => (callbacks.set(nextId, callback), nextId++);
  window.cancelAnimationFrame = (id) => callbacks.delete(id);

  // Seeded, so that every run cues the same tags.
  let seed = 1;
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

  window.WebSocket = class extends WebSocket {
    constructor(...parameters) {
      super(...parameters);
      socket = this;
    }
  };

  /** The reply shows that the server has read all that went before, and the page all it was sent. */
  const roundTrip = () =>
    new Promise((resolve) => {
      if (socket?.readyState !== WebSocket.OPEN) return resolve();
      const done = new AbortController();
      const finish = () => resolve(done.abort());
      socket.addEventListener("close", finish, done);
      socket.addEventListener("message", ({ data }) => data.includes('"hello"') && finish(), done);
      socket.send('{"type":"hello"}');
    });

  /** The canvas's pixels as base64, bottom row first, unless their hash is `known`. */
  function readCanvas(known) {
    const gl = document.querySelector("canvas").getContext("webgl2");
    const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const bytes = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    const words = new Uint32Array(bytes.buffer);
    let [a, b] = [1, 2];
    for (let at = 0; at < words.length; at++) {
      a = Math.imul(a ^ words[at], 0x9e3779b1) ^ (a >>> 15);
      b = (Math.imul(b, 31) + a) | 0;
    }
    const hash = `${a} ${b}`;
    if (known.includes(hash)) return { hash };
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192) {
      text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192));
    }
    return { hash, width, height, pixels: btoa(text) };
  }

  window.drawFrame = async (seconds, known) => {
    milliseconds = 1000 * seconds;
    const due = callbacks;
    callbacks = new Map();
    for (const callback of due.values()) callback(milliseconds);
    const canvas = known && readCanvas(known);
    await new Promise((resolve) => setTimeout(resolve));
    await roundTrip();
    return canvas;
  };
})();
