import { byId } from "./dom.js";
import { hideNotice, showNotice } from "./notices.js";

/** @import { TextProblem } from "./native.js" */
/** @import { Page } from "./page.js" */

/** How long typing must pause before the text is read, in milliseconds. */
const pause = 150;

/** @param {TextProblem} problem */
export function describeProblem({ line, column, message }) {
  return line > 0 ? `Line ${line}, column ${column}: ${message}` : message;
}

/**
 * The model as editable text, in step with the canvas. A text with an error is a draft: it is
 * marked and autosaved, and the drawing stays as it was.
 */
export class TextView {
  #page;
  #panel = byId("text-view");
  #area = byId("text", HTMLTextAreaElement);
  #numbers = byId("text-numbers");
  #mark = byId("text-mark");
  #message = byId("text-problem");
  /** @type {TextProblem | null} */
  #problem = null;
  #markedLine = 0;
  #lineCount = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    page.on("text", () => this.#toggle());
    page.on("show-line", (line) => this.#goTo(Number(line), 1));
    page.on("opened", (text) => this.#show(text));
    page.on("textChanged", (text) => this.#follow(text));

    this.#area.addEventListener("input", () => {
      this.#layOut();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.flush(), pause);
    });
    this.#area.addEventListener("blur", () => this.flush());
    this.#area.addEventListener("scroll", () => this.#scrollAlong());
    this.#area.addEventListener("click", () => this.#selectOnCanvas());
    this.#area.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        event.preventDefault();
        page.canvas.focus();
      }
    });
    this.#message.addEventListener("click", () => this.#goToProblem());
    byId("text-close").addEventListener("click", () => this.#toggle());
    addEventListener("pagehide", () => this.flush());
  }

  /** The text, if it has an error. */
  get draft() {
    return this.#problem ? this.#area.value : undefined;
  }

  /** Reads what has been typed, without waiting for a pause. */
  flush() {
    if (this.#timer !== undefined) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.#read();
    }
  }

  /**
   * Opens the view on a text as if it had been typed.
   * @param {string} text
   */
  enter(text) {
    this.#setOpen(true);
    this.#area.value = text;
    this.#read();
    this.#goToProblem();
  }

  #read() {
    this.#report(this.#page.app.edit(this.#area.value));
    this.#page.emit("draftChanged", this.draft);
  }

  #toggle() {
    const opening = Boolean(this.#panel.hidden);
    this.#setOpen(opening);
    (opening ? this.#area : this.#page.canvas).focus({ preventScroll: true });
  }

  /** @param {boolean} open */
  #setOpen(open) {
    const wasHidden = this.#panel.hidden;
    this.#panel.hidden = !open;
    this.#page.app.setTextViewOpen(open);
    if (open && wasHidden) {
      if (!this.#problem) {
        this.#area.value = this.#page.app.text();
        this.#area.setSelectionRange(0, 0);
      }
      this.#layOut();
    }
  }

  /**
   * The canvas has changed the text.
   * @param {string} text
   */
  #follow(text) {
    const draft = this.draft;
    this.#show(text);
    if (draft !== undefined) {
      showNotice("draft", "The drawing has replaced your unfinished text.", {
        "Bring it back": () => this.enter(draft),
      });
    }
  }

  /** @param {string} text */
  #show(text) {
    hideNotice("draft");
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#panel.hidden && this.#area.value !== text) {
      const { selectionStart, scrollTop } = this.#area;
      this.#area.value = text;
      this.#area.setSelectionRange(selectionStart, selectionStart);
      this.#area.scrollTop = scrollTop;
    }
    this.#report(null);
  }

  /** @param {TextProblem | null} problem */
  #report(problem) {
    this.#problem = problem;
    this.#markedLine = problem?.line ?? 0;
    this.#message.hidden = !problem;
    this.#message.textContent = problem && describeProblem(problem);
    this.#area.ariaInvalid = String(problem !== null);
    this.#layOut();
  }

  #layOut() {
    if (this.#panel.hidden) {
      return;
    }
    const count = this.#area.value.split("\n").length;
    if (count !== this.#lineCount) {
      this.#lineCount = count;
      this.#numbers.textContent = Array.from({ length: count }, (_, i) => i + 1).join("\n");
    }
    this.#mark.hidden = this.#markedLine === 0;
    this.#mark.classList.toggle("problem", this.#markedLine === this.#problem?.line);
    this.#mark.style.setProperty("--line", String(this.#markedLine));
    this.#scrollAlong();
  }

  #scrollAlong() {
    this.#numbers.style.translate = this.#mark.style.translate = `0 ${-this.#area.scrollTop}px`;
  }

  #goToProblem() {
    if (this.#problem) {
      this.#goTo(this.#problem.line, this.#problem.column);
    }
  }

  /**
   * @param {number} line
   * @param {number} column in characters, of which some take two UTF-16 units
   */
  #goTo(line, column) {
    this.#setOpen(true);
    const lines = this.#area.value.split("\n").slice(0, Math.max(1, line));
    const start = [...(lines.pop() ?? "")].slice(0, Math.max(0, column - 1)).join("");
    const offset = [...lines, start].join("\n").length;
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(offset, offset);
    const lineHeight = Number.parseFloat(getComputedStyle(this.#area).lineHeight);
    this.#area.scrollTop = line * lineHeight - this.#area.clientHeight / 2;
    this.#markedLine = line;
    this.#layOut();
  }

  #selectOnCanvas() {
    this.flush();
    if (!this.#problem) {
      this.#markedLine = this.#area.value.slice(0, this.#area.selectionStart).split("\n").length;
      this.#page.app.run("select-line", String(this.#markedLine));
      this.#layOut();
    }
  }
}
