import { button, byId, make } from "./dom.js";

/** @import { Page } from "./page.js" */

/**
 * @typedef {object} Summary
 * @property {string} title
 * @property {string} status
 * @property {{line: number, text: string, state: string}[]} constraints
 * @property {{name: string, text: string}[]} values
 */

/** A longer list would cost frames, and nobody listens to one. The text view has every line. */
const mostRows = 500;

/** The commands that need no pointer: label, name, argument. */
const commands = [
  ["Edit as text", "text"],
  ["Gallery", "gallery"],
  ["New", "new"],
  ["Open", "open"],
  ["Save", "save"],
  ["Share", "share"],
  ["Export results as CSV", "export", "csv"],
];

/**
 * A canvas is invisible to screen readers, so its content and commands stand in HTML too.
 * @param {Page} page
 */
export function addMirror(page) {
  byId("shortcuts").append(
    ...commands.map(([label, name, argument]) => button(label, () => page.emit(name, argument))),
  );
  page.on("announce", (sentence) => {
    byId("announcer").textContent = sentence;
  });

  // A drag ends a solve in every frame. Its last one is mirrored when the pointer lets go.
  let stale = false;
  function refresh() {
    if (stale && !page.app.dragging()) {
      stale = false;
      show(JSON.parse(page.app.summaryJson()));
    }
  }
  page.on("resultChanged", () => {
    stale = true;
    refresh();
  });
  page.on("textChanged", refresh);
}

/** @param {Summary} summary */
function show({ title, status, constraints, values }) {
  byId("mirror").replaceChildren(
    make("h1", {}, title || "Untitled sketch"),
    make("p", {}, status),
    ...list("Results", values, ({ name, text }) => `${name}: ${text}`),
    ...list("Constraints", constraints, ({ line, text, state }) =>
      [`Line ${line}: ${text}`, state].filter(Boolean).join(", "),
    ),
  );
}

/**
 * @template T
 * @param {string} heading
 * @param {T[]} rows
 * @param {(row: T) => string} words
 */
function list(heading, rows, words) {
  const lines = rows.slice(0, mostRows).map(words);
  if (rows.length > mostRows) {
    lines.push(`and ${rows.length - mostRows} more`);
  }
  return [make("h2", {}, heading), make("ul", {}, ...lines.map((line) => make("li", {}, line)))];
}
