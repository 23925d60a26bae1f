import { Library } from "./library.js";
import { hideNotice, showNotice } from "./notices.js";
import { readItem, writeItem } from "./storage.js";

/** @import { Saved } from "./library.js" */
/** @import { Page } from "./page.js" */

/**
 * A document that this tab has opened.
 * @typedef {object} Slot
 * @property {string} id where it is saved, from its first edit on
 * @property {string} text
 * @property {string} [draft]
 * @property {Saved} [saved] what this tab last read or wrote there
 */

/** In the tab's own storage, so that each tab comes back to its own sketch after a reload. */
const tabKey = "leeway:current";

const failures = {
  full: "Autosave has failed: this browser's storage is full. Save a file, or delete old sketches.",
  blocked: "Autosave is off: this browser blocks storage. Save a file to keep your sketch.",
};

/**
 * Saves every edit. Each document has a slot of its own, so opening one never overwrites another,
 * and a slot that another tab has written meanwhile is forked.
 */
export class Autosave {
  library = new Library();
  #page;
  /** @type {Slot} */
  #slot = { id: this.library.newId(), text: "" };
  /**
   * Undo and redo cross from one document to another. These are the texts on either side.
   * @type {Map<string, Slot>}
   */
  #borders = new Map();
  /** @type {keyof typeof failures | undefined} */
  #failure;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    page.on("opened", (text) => this.#open(text));
    page.on("textChanged", (text) => {
      this.#slot = this.#borders.get(text) ?? this.#slot;
      this.#change(text, undefined);
    });
    page.on("draftChanged", (draft) => this.#change(page.app.text(), draft));
    addEventListener("beforeunload", (event) => {
      if (this.library.hasUnstored) {
        event.preventDefault();
      }
    });
  }

  get currentId() {
    return this.#slot.id;
  }

  /** What to open when the address names nothing: this tab's sketch, or else the latest. */
  latest() {
    const all = this.#page.embedded ? [] : this.library.list();
    const own = readItem("sessionStorage", tabKey);
    return all.find(({ id }) => id === own) ?? all[0];
  }

  /**
   * The document that has just been opened came from this slot.
   * @param {string} id
   * @param {Saved} saved
   */
  resume(id, saved) {
    Object.assign(this.#slot, { id, saved, draft: saved.draft });
    writeItem("sessionStorage", tabKey, id);
  }

  /** @param {string} text */
  #open(text) {
    if (this.#slot.text) {
      this.#borders.set(this.#slot.text, this.#slot);
    }
    this.#slot = { id: this.library.newId(), text };
    this.#borders.set(text, this.#slot);
  }

  /**
   * @param {string} text
   * @param {string | undefined} draft
   */
  #change(text, draft) {
    const slot = this.#slot;
    const edited = text !== slot.text || draft !== slot.draft;
    Object.assign(slot, { text, draft });
    if (this.#page.embedded || !(edited || slot.saved)) {
      return;
    }
    if (edited) {
      this.#write(slot);
    }
    writeItem("sessionStorage", tabKey, slot.id);
    // A reload must now find the user's sketch, not the example or link that it came from.
    this.#page.emit("address", "");
  }

  /** @param {Slot} slot */
  #write(slot) {
    const there = this.library.get(slot.id);
    if (there && (there.text !== slot.saved?.text || there.draft !== slot.saved.draft)) {
      slot.id = this.library.newId();
      this.#page.app.notify(
        "Another tab has changed this sketch, so both versions are kept",
        false,
      );
    }
    slot.saved = { format: 1, text: slot.text, draft: slot.draft, time: Date.now() };
    const failure = this.library.put(slot.id, slot.saved);
    if (!failure) {
      hideNotice("storage");
    } else if (failure !== this.#failure) {
      showNotice("storage", failures[failure], { "Save a file": () => this.#page.emit("save") });
    }
    this.#failure = failure;
  }
}
