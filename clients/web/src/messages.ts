/** What the library itself puts on the page. */

import defaults from "./generated/defaults.json";

const PANEL = "font: 16px/1.5 system-ui, sans-serif; color: #eee; background: #1d2026;";

/** Show the photosensitivity notice. Resolves to whether the viewer agrees to flicker. */
export async function askToFlicker(signal: AbortSignal): Promise<boolean> {
  const dialog = document.createElement("dialog");
  dialog.className = "foveatag-notice";
  dialog.ariaLabel = "Photosensitivity notice";
  dialog.style.cssText = `${PANEL} max-width: 30em; padding: 1.5em; border: 0; border-radius: 8px`;
  const form = dialog.appendChild(document.createElement("form"));
  form.method = "dialog";
  const text = form.appendChild(document.createElement("p"));
  text.textContent = `${defaults.notice} Esc stops the flicker at any time.`;
  text.style.cssText = "white-space: pre-line; margin: 0 0 1em";
  for (const [value, label] of Object.entries({ decline: "No flicker", accept: "Go on" })) {
    const button = form.appendChild(document.createElement("button"));
    Object.assign(button, { value, textContent: label });
    button.style.cssText = "font: inherit; margin-right: 1em; padding: 0.3em 1em";
  }
  await Promise.resolve(); // Or a script that tags every button would tag these.
  document.documentElement.append(dialog);
  dialog.showModal();
  await new Promise((resolve) => {
    dialog.onclose = resolve;
    signal.addEventListener("abort", resolve);
  });
  dialog.remove();
  return dialog.returnValue === "accept";
}

/** One line at the top of the window. */
export class Caption {
  readonly #element = document.createElement("div");

  constructor() {
    this.#element.className = "foveatag-caption";
    this.#element.role = "status";
    this.#element.style.cssText = `${PANEL} position: fixed; top: 0; left: 0; right: 0;
      opacity: 0.9; text-align: center; pointer-events: none; z-index: 2147483647`;
  }

  show(text: string | null): void {
    if (text === null) this.#element.remove();
    else if (!this.#element.isConnected) document.documentElement.append(this.#element);
    if (text !== null && text !== this.#element.textContent) this.#element.textContent = text;
  }
}
