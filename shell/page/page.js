import { byId } from "./dom.js";
import { Frames } from "./frames.js";

/** @import { App, FieldRequest, Native, Position } from "./native.js" */

/**
 * What the page's parts listen for. Any other name is one of `Host::command`'s, with a string.
 * @typedef {{
 *   showField: FieldRequest,
 *   textChanged: string,
 *   draftChanged: string | undefined,
 *   [command: string]: any,
 * }} Events
 */

/** What the page's parts share: the application, and the events between it and them. */
export class Page {
  /** @type {Map<string | number, ((detail: any) => void)[]>} */
  #listeners = new Map();
  /** @type {(() => void)[]} */
  #queued = [];

  canvas = byId("canvas", HTMLCanvasElement);
  /** The address's parameters when the page opened. */
  parameters = new URLSearchParams(location.search);
  embedded = this.parameters.get("embed") === "1";

  /** @param {Native} native */
  constructor(native) {
    this.native = native;
    const sketcher = native.start({
      showField: (request) => this.#queue("showField", request),
      hideField: () => this.#queue("hideField", ""),
      textChanged: (text) => this.#queue("textChanged", text),
      resultChanged: () => this.#queue("resultChanged", ""),
      announce: (sentence) => this.#queue("announce", sentence),
      command: (name, argument) => this.#queue(name, argument),
    });
    const app = native.app();
    this.frames = new Frames(this.canvas, sketcher, app, () => this.#deliver());
    /** After each call, the application's requests are carried out and a frame is booked. */
    this.app = this.#attended(app);
  }

  /**
   * @template {keyof Events} K
   * @param {K} name
   * @param {(detail: Events[K]) => void} listener
   */
  on(name, listener) {
    this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
  }

  /**
   * @template {keyof Events} K
   * @param {K} name
   * @param {Events[K]} [detail]
   */
  emit(name, detail) {
    for (const listener of this.#listeners.get(name) ?? []) {
      listener(detail);
    }
  }

  /**
   * Where an event happened, from the canvas's corner.
   * @param {{clientX: number, clientY: number}} event
   * @returns {Position}
   */
  positionOf({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /**
   * A request waits until the application's call has returned, so that no listener re-enters it.
   * @param {string} name
   * @param {unknown} detail
   */
  #queue(name, detail) {
    this.#queued.push(() => this.emit(name, detail));
  }

  #deliver() {
    for (const request of this.#queued.splice(0)) {
      request();
    }
  }

  /**
   * @param {App} app
   * @returns {App}
   */
  #attended(app) {
    return new Proxy(app, {
      get:
        (target, name) =>
        (/** @type {unknown[]} */ ...values) => {
          const result = Reflect.apply(Reflect.get(target, name), target, values);
          this.#deliver();
          this.frames.wake();
          return result;
        },
    });
  }
}
