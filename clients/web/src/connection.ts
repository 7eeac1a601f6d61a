import { now } from "./clock.js";
import { Codes } from "./codes.js";
import { Emitter } from "./emitter.js";
import type { ServerMessage, Status, Stimulus } from "./protocol.js";

const HEARTBEAT_MS = 1000;
const MAX_UNANSWERED_BEATS = 8;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 2000;
/** A server this far behind has stopped reading, and old frames are of no use to it. */
const MAX_BACKLOG_BYTES = 1_000_000;

/** All that a server has to tell before anything can flicker. */
export interface Setup {
  codes: Codes;
  stimulus: Stimulus;
}

interface ConnectionEvents {
  open: Setup;
  close: undefined;
  message: ServerMessage;
}

/** A WebSocket to `foveatag serve` that fetches the codes, and reconnects for as long as it lives. */
export class Connection extends Emitter<ConnectionEvents> {
  status: Status | null = null;
  #socket: WebSocket | null = null;
  #levels: number[][] = [];
  #isOpen = false;
  #unansweredBeats = 0;
  #retryMs = FIRST_RETRY_MS;
  #retry: ReturnType<typeof setTimeout> | undefined;
  readonly #heartbeat: ReturnType<typeof setInterval>;

  constructor(private readonly url: string) {
    super();
    this.#open();
    this.#heartbeat = setInterval(() => {
      this.#beat();
    }, HEARTBEAT_MS);
  }

  /** Send a message, stamped with the time. While there is no server, it is dropped. */
  send(type: string, fields: object = {}): void {
    const socket = this.#socket;
    if (socket?.readyState === WebSocket.OPEN && socket.bufferedAmount < MAX_BACKLOG_BYTES) {
      socket.send(JSON.stringify({ type, ...fields, sent: now() }));
    }
  }

  close(): void {
    clearInterval(this.#heartbeat);
    clearTimeout(this.#retry);
    this.#drop();
  }

  #open(): void {
    const socket = (this.#socket = new WebSocket(this.url));
    socket.onopen = () => {
      this.send("subscribe");
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.#hear(JSON.parse(data) as ServerMessage);
    };
    socket.onclose = () => {
      this.#reconnect();
    };
  }

  #hear(message: ServerMessage): void {
    this.#unansweredBeats = 0;
    if (message.type === "status") {
      if (JSON.stringify(message) === JSON.stringify(this.status)) return;
      if (!this.status) this.#askForSetup(message.n_tags);
      this.status = message;
    } else if (message.type === "code") {
      this.#levels[message.tag] = message.levels;
    } else if (message.type === "stimulus" && !this.#isOpen) {
      this.#isOpen = true;
      this.#retryMs = FIRST_RETRY_MS;
      this.emit("open", { codes: new Codes(this.#levels, message.bit_rate), stimulus: message });
    }
    this.emit("message", message);
  }

  /** Replies keep their order, so the stimulus comes last. */
  #askForSetup(nTags: number): void {
    for (let tag = 0; tag < nTags; tag++) this.send("code", { tag });
    this.send("stimulus");
  }

  /** A pulled cable closes no socket, so silence has to tell. */
  #beat(): void {
    if (!this.#socket) return;
    if (++this.#unansweredBeats > MAX_UNANSWERED_BEATS) this.#reconnect();
    else this.send("subscribe");
  }

  #reconnect(): void {
    this.#retry = setTimeout(() => {
      this.#open();
    }, this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
    this.#drop();
  }

  #drop(): void {
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
    }
    const wasOpen = this.#isOpen;
    this.#socket = this.status = null;
    this.#levels = [];
    this.#unansweredBeats = 0;
    this.#isOpen = false;
    if (wasOpen) this.emit("close", undefined);
  }
}
