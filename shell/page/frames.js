/** @import { App, Sketcher } from "./native.js" */

/** The longest stretch of solving between two frames, in milliseconds. */
const idleSlice = 8;

/** Draws only when there is something new to show, into a buffer as dense as the screen. */
export class Frames {
  #canvas;
  #sketcher;
  #app;
  #afterCall;
  #booked = false;
  #idleBooked = false;
  #lost = false;
  #stopped = false;
  /** @type {(() => void)[]} */
  #waiting = [];

  /** How many have been drawn. */
  count = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Sketcher} sketcher
   * @param {App} app
   * @param {() => void} afterCall carries out what the application asked for meanwhile
   */
  constructor(canvas, sketcher, app, afterCall) {
    this.#canvas = canvas;
    this.#sketcher = sketcher;
    this.#app = app;
    this.#afterCall = afterCall;

    // Drawing at once spares a frame of the old picture, stretched.
    new ResizeObserver(() => this.draw()).observe(canvas);
    this.#followDensity();
    canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault();
      this.#lost = true;
      sketcher.contextLost();
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#lost = false;
      app.run("context-restored", "");
      this.draw();
    });
  }

  /** Books a frame if the application wants one. */
  wake() {
    if (!this.#booked && !this.#stopped && this.#app.wantsFrame()) {
      this.#booked = true;
      requestAnimationFrame(this.drawBooked);
    }
  }

  /** Public, so that it keeps its name in profiles. The benchmark finds frames by it. */
  drawBooked = () => {
    this.#booked = false;
    this.draw();
  };

  /** Draws a frame now. The picture can be read until the current task ends. */
  draw(density = devicePixelRatio) {
    const { width, height } = this.#canvas.getBoundingClientRect();
    if (this.#lost || this.#stopped || width < 1 || height < 1) {
      return;
    }
    this.#sizeBuffer(Math.floor(width * density), Math.floor(height * density));
    try {
      this.#sketcher.frame(width, height, density, performance.now() / 1000);
    } catch (error) {
      // A frame that was left half way cannot be followed by another.
      this.#stopped = true;
      throw error;
    }
    this.count += 1;
    this.#canvas.style.cursor = this.#app.cursor();
    this.#afterCall();
    if (this.#app.settled()) {
      for (const resolve of this.#waiting.splice(0)) {
        resolve();
      }
    }
    this.wake();
    this.#workWhenIdle();
  }

  /**
   * Resolves when solving has ended and its result is on the screen.
   * @returns {Promise<void>}
   */
  settled() {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.draw();
    });
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #sizeBuffer(width, height) {
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
    }
  }

  /** The density changes with the browser's zoom, and from one screen to another. */
  #followDensity() {
    const changed = () => {
      this.#followDensity();
      this.draw();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true });
  }

  /** Where the GPU is slow, this thread would otherwise wait for it with work to do. */
  #workWhenIdle() {
    if (this.#idleBooked || !this.#booked || !("requestIdleCallback" in window)) {
      return;
    }
    this.#idleBooked = true;
    requestIdleCallback((deadline) => {
      this.#idleBooked = false;
      if (this.#stopped || this.#app.dragging()) {
        return;
      }
      const more = this.#sketcher.work(Math.min(idleSlice, deadline.timeRemaining()));
      this.#afterCall();
      this.wake();
      if (more) {
        this.#workWhenIdle();
      }
    });
  }
}
