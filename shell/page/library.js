import { keysOf, readItem, writeItem } from "./storage.js";

/**
 * An autosave. This layout is format 1, which every later release must still read.
 * @typedef {object} Saved
 * @property {1} format
 * @property {string} text the last text without an error
 * @property {string} [draft] the text view's content, if it has an error
 * @property {number} time in milliseconds since 1970
 */

const prefix = "leeway:sketch:";

/** @param {string | null} json */
function parse(json) {
  try {
    const saved = JSON.parse(json ?? "");
    const sound =
      saved.format === 1 &&
      typeof saved.text === "string" &&
      Number.isFinite(saved.time) &&
      ["string", "undefined"].includes(typeof saved.draft);
    return sound ? /** @type {Saved} */ (saved) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The user's sketches in this browser, one storage item each. Only the user removes any. Items
 * that cannot be read, such as a later release's, are left alone.
 */
export class Library {
  /**
   * What storage would not take, for as long as the page lives.
   * @type {Map<string, Saved>}
   */
  #unstored = new Map();

  get hasUnstored() {
    return this.#unstored.size > 0;
  }

  newId() {
    return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
  }

  /** @param {string} id */
  get(id) {
    return this.#unstored.get(id) ?? parse(readItem("localStorage", prefix + id));
  }

  /** The latest first. */
  list() {
    const stored = keysOf("localStorage")
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length));
    return [...new Set([...stored, ...this.#unstored.keys()])]
      .flatMap((id) => {
        const saved = this.get(id);
        return saved ? [{ id, saved }] : [];
      })
      .sort((a, b) => b.saved.time - a.saved.time);
  }

  /**
   * Returns why storage refused it, if it did.
   * @param {string} id
   * @param {Saved} saved
   */
  put(id, saved) {
    const failure = writeItem("localStorage", prefix + id, JSON.stringify(saved));
    if (failure) {
      this.#unstored.set(id, saved);
    } else {
      this.#unstored.delete(id);
    }
    return failure;
  }

  /** @param {string} id */
  remove(id) {
    this.#unstored.delete(id);
    writeItem("localStorage", prefix + id, null);
  }
}
