// Names come from amplifiers, files and QR codes, so they only ever become text nodes.
"use strict";

const MAX_PICKED = 16;
const WATERFALL_ROWS = 150;
const DECIBEL_RANGE = 50;
const COLOURS = ["#58b7ff", "#f2c14e", "#4fd68c", "#ff8fa3", "#b79bff", "#ffa657"];
const DIM = "#93a1b5";
const GRID = "#2b3442";
const TRACE_SECONDS = 6;
const UPDATES_A_SECOND = 10;
const AXIS_HEIGHT = 18;
const PREFIXED = { V: 1, S: 1, s: 1, "V²": 2 };

const byId = (id) => document.getElementById(id);
const socket = new WebSocket(`ws://${location.host}/live${location.search}`);
let signals = [];
let waterfall = { signal: null, rows: [] };
let recording = false;

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function send(command) {
  byId("error").textContent = "";
  socket.send(JSON.stringify(command));
}

// Lists

const span = (text, className = "") => element("span", className, text);
const row = (...children) => element("div", "row", ...children);
const stamp = (entry) => span(`${entry.time.toFixed(1)} s`, "time");
const owned = (item, text) => (item.user ? `${item.user}: ${text}` : text);
const brief = (value) =>
  typeof value !== "number" ? (value ?? "–")
  : value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(1)
  : String(Number(value.toPrecision(3)));

function fill(id, rows, otherwise) {
  byId(id).replaceChildren(...(rows.length ? rows : [span(otherwise, "dim")]));
}

function listSignals(hello) {
  byId("simulated").hidden = !hello.simulated;
  signals = hello.signals;
  signals.forEach((signal, number) => {
    if (signal.stream !== signals[number - 1]?.stream) {
      byId("signals").append(element("h3", "", signal.stream));
    }
    signal.box = Object.assign(element("input", ""), { type: "checkbox", checked: number < 4 });
    signal.quality = span("");
    byId("signals").append(element("label", "", signal.box, span(signal.name), signal.quality));
  });
  pick();
}

function pick() {
  const picked = signals.flatMap((signal, number) => (signal.box.checked ? [number] : []));
  for (const { box } of signals) box.disabled = !box.checked && picked.length >= MAX_PICKED;
  send({ type: "pick", signals: picked });
}

function showLists(state) {
  signals.forEach((signal, number) => {
    const status = state.quality[number] ?? "";
    signal.quality.textContent = status;
    signal.quality.className = status === "good" ? "good" : "bad";
  });
  const expressions = state.readings.filter((reading) => reading.name === "expression");
  const states = state.readings.filter((reading) => reading.name !== "expression");
  states.sort((a, b) => a.name.localeCompare(b.name));
  fill("expression", expressions.map((each) => row(owned(each, each.value ?? "unsure"))), "No facial EMG");
  fill("states", states.map((each) => row(span(owned(each, each.name), "dim"), span(withUnit(each.value, each.unit)))), "None yet");
  fill("tags", state.tags.map(tagRow), "No tags are being decoded");
  fill("decisions", state.decisions.map(decisionRow), "No rule has been tried");
  fill("events", state.events.map((each) => row(stamp(each), span(owned(each, each.kind)), span(each.name ?? ""))), "None yet");
  fill("notices", state.notices.map((each) => element("div", "warn", each.text)), "None");
}

function tagRow(tag) {
  const meter = Object.assign(element("meter", ""), { value: tag.confidence });
  const name = span(owned(tag, tag.name), tag.focused ? "good" : "");
  return row(name, meter, span(`${Math.round(100 * tag.confidence)}%`));
}

function decisionRow(decision) {
  const verdict = decision.passed ? "fired" : `blocked by ${decision.gate ?? "the stream"}: ${decision.why}`;
  return row(stamp(decision), span(decision.rule), span(verdict, decision.passed ? "good" : "bad"));
}

function showStatus(state) {
  recording = state.recording !== null;
  byId("record").textContent = recording ? "Stop recording" : "Start recording";
  byId("record").setAttribute("aria-pressed", recording);
  byId("status").textContent =
    `Live, ${state.time.toFixed(0)} s` + (recording ? `, recording to ${state.recording}` : "");
}

// Plots

function clear(id) {
  const canvas = byId(id);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  return { pen, width, height };
}

function withUnit(value, unit) {
  if (typeof value !== "number" || !unit) return brief(value);
  const power = PREFIXED[unit];
  const size = Math.abs(value) ** (1 / power);
  const [factor, prefix] = !power || size >= 1 ? [1, ""] : size >= 1e-3 ? [1e3, "m"] : [1e6, "µ"];
  return `${brief(value * factor ** (power ?? 1))} ${prefix}${unit}`;
}

// The frame of a plot: labelled ticks below and to the left. Each tick is [share of the way, text].
function drawAxes({ pen, width, height }, { left, across, down = [] }) {
  const plot = { left, top: 6, width: width - left - 1, height: height - AXIS_HEIGHT - 6 };
  const bottom = plot.top + plot.height;
  pen.fillStyle = DIM;
  for (const [share, text] of across) {
    const x = Math.round(left + share * plot.width);
    pen.fillStyle = GRID;
    pen.fillRect(x, plot.top, 1, plot.height);
    pen.fillStyle = DIM;
    pen.fillRect(x, bottom, 1, 4);
    pen.textAlign = share > 0.97 ? "right" : "center";
    pen.fillText(text, x, height - 2);
  }
  pen.textAlign = "right";
  for (const [share, text] of down) {
    const y = Math.round(plot.top + share * plot.height);
    pen.fillRect(left - 4, y, 4, 1);
    pen.fillText(text, left - 6, y + 4);
  }
  pen.textAlign = "left";
  return plot;
}

function ticks(highest, step, label) {
  const count = Math.floor(highest / step) + 1;
  return Array.from({ length: count }, (_, i) => [(i * step) / highest, label(i * step)]);
}

const hertzTicks = (highest) => ticks(highest, highest > 30 ? 20 : 5, (hertz) => `${hertz} Hz`);

function drawTraces(plots) {
  const surface = clear("traces");
  const { pen } = surface;
  const across = ticks(TRACE_SECONDS, 1, (s) => (s < TRACE_SECONDS ? `−${TRACE_SECONDS - s} s` : "now"));
  const plot = drawAxes(surface, { left: 96, across });
  const lane = plot.height / Math.max(plots.length, 1);
  plots.forEach(({ signal, trace }, place) => {
    const middle = plot.top + lane * (place + 0.5);
    pen.fillStyle = pen.strokeStyle = COLOURS[place % COLOURS.length];
    pen.fillText(signals[signal].name, 0, middle - 1, plot.left - 12);
    pen.fillStyle = DIM;
    pen.fillText(trace ? withUnit(trace.span, signals[signal].unit) : "no data", 0, middle + 10, plot.left - 12);
    pen.fillRect(plot.left - 7, middle - 0.45 * lane, 2, 0.9 * lane); // The scale bar of that size.
    const y = (value) => middle + lane * (0.45 - (0.9 * value) / 1000);
    pen.beginPath();
    trace?.columns.forEach((column, i) => {
      const x = plot.left + (plot.width * column) / trace.width;
      const joined = i > 0 && column - trace.columns[i - 1] <= trace.gap;
      pen[joined ? "lineTo" : "moveTo"](x, y(trace.lows[i]));
      pen.lineTo(x, y(trace.highs[i]));
    });
    pen.stroke();
  });
}

function drawSpectra(plots) {
  const surface = clear("spectrum");
  const { pen } = surface;
  const highest = Math.max(1, ...plots.map(({ spectrum }) => spectrum?.hertz.at(-1) ?? 0));
  const down = ticks(DECIBEL_RANGE, 10, (decibels) => `${decibels ? "−" : ""}${decibels} dB`);
  const plot = drawAxes(surface, { left: 48, across: hertzTicks(highest), down });
  plots.forEach(({ spectrum }, place) => {
    if (!spectrum) return;
    const top = Math.max(...spectrum.decibels);
    pen.strokeStyle = COLOURS[place % COLOURS.length];
    pen.beginPath();
    spectrum.hertz.forEach((hertz, i) => {
      const depth = Math.min(1, (top - spectrum.decibels[i]) / DECIBEL_RANGE);
      pen.lineTo(plot.left + (plot.width * hertz) / highest, plot.top + plot.height * depth);
    });
    pen.stroke();
  });
}

function drawWaterfall(plot) {
  if (plot?.signal !== waterfall.signal) waterfall = { signal: plot?.signal, rows: [] };
  const surface = clear("waterfall");
  byId("waterfall-title").textContent = plot ? `Waterfall of ${signals[plot.signal].name}` : "Waterfall";
  if (!plot?.spectrum) return;
  const rows = (waterfall.rows = [plot.spectrum.decibels, ...waterfall.rows.slice(0, WATERFALL_ROWS - 1)]);
  const top = Math.max(...rows.map((levels) => Math.max(...levels)));
  const image = new ImageData(rows[0].length, WATERFALL_ROWS);
  rows.flat().forEach((level, i) => {
    const heat = Math.max(0, 1 - (top - level) / DECIBEL_RANGE);
    image.data.set([255 * heat ** 3, 235 * heat ** 1.5, 50 + 150 * Math.sin(Math.PI * heat), 255], 4 * i);
  });
  const tile = new OffscreenCanvas(image.width, image.height);
  tile.getContext("2d").putImageData(image, 0, 0);
  const down = ticks(WATERFALL_ROWS / UPDATES_A_SECOND, 5, (s) => (s ? `−${s} s` : "now"));
  const area = drawAxes(surface, { left: 48, across: hertzTicks(plot.spectrum.hertz.at(-1)), down });
  surface.pen.drawImage(tile, area.left, area.top, area.width, area.height);
}

// Wiring

socket.onmessage = ({ data }) => {
  const message = JSON.parse(data);
  if (message.type === "hello") listSignals(message);
  if (message.type === "error") byId("error").textContent = message.text;
  if (message.type === "state") {
    showStatus(message);
    showLists(message);
    drawTraces(message.plots);
    drawSpectra(message.plots);
    drawWaterfall(message.plots[0]);
  }
};
socket.onclose = ({ reason }) => {
  byId("status").textContent = "Not connected";
  byId("error").textContent = `What is shown is no longer live: ${reason || "the run has ended"}.`;
  for (const control of document.querySelectorAll("button, input")) control.disabled = true;
};
byId("signals").onchange = pick;
byId("record").onclick = () => send({ type: recording ? "stop_recording" : "start_recording" });
byId("marker").onsubmit = (event) => {
  event.preventDefault();
  send({ type: "marker", text: byId("marker-text").value });
  byId("marker-text").value = "";
};
