/** @import { Documents } from "./documents.js" */
/** @import { Page } from "./page.js" */

/**
 * `window.leeway`, as docs/javascript.md describes it.
 * @param {Page} page
 * @param {Documents} documents
 */
export function publishApi({ app, canvas, frames }, documents) {
  const leeway = {
    /** @param {string} text */
    load(text) {
      if (typeof text !== "string") {
        throw new TypeError("load needs a model's text as a string");
      }
      const problem = documents.load(text);
      if (problem) {
        throw Object.assign(new Error(problem.message), problem);
      }
    },
    text() {
      documents.textView.flush();
      return app.text();
    },
    result: () => JSON.parse(app.resultJson()),
    settled() {
      documents.textView.flush();
      return frames.settled();
    },
    /**
     * @param {number} x
     * @param {number} y
     */
    toScreen(x, y) {
      const { left, top } = canvas.getBoundingClientRect();
      const position = app.toScreen(x, y);
      return { x: left + position.x, y: top + position.y };
    },
  };

  // For this project's own tests. It may change with any release.
  const leewayTest = {
    state: () => JSON.parse(app.stateJson()),
    /** @type {(action: string, argument?: string) => boolean} */
    run: (action, argument = "") => app.run(action, argument),
    frames: () => frames.count,
    idle: () => !app.wantsFrame(),
  };

  Object.assign(window, { leeway, leewayTest });
}
