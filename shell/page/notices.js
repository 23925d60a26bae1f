import { button, byId, closeButton, make } from "./dom.js";

/**
 * Shows a message that stays until it is dismissed or another on its topic replaces it.
 * @param {string} topic
 * @param {string} message
 * @param {Record<string, () => void>} [actions] by label
 */
export function showNotice(topic, message, actions = {}) {
  const dismiss = () => hideNotice(topic);
  const buttons = Object.entries(actions).map(([label, action]) =>
    button(label, () => {
      dismiss();
      action();
    }),
  );
  dismiss();
  byId("notices").append(
    make(
      "div",
      { id: `notice-${topic}`, role: "alert" },
      make("p", {}, message),
      ...buttons,
      closeButton("Dismiss", dismiss),
    ),
  );
}

/** @param {string} topic */
export function hideNotice(topic) {
  document.getElementById(`notice-${topic}`)?.remove();
}
