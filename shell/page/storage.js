// Browser storage may be blocked, in which case even naming it throws.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @param {Area} area
 * @param {string} key
 */
export function readItem(area, key) {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/**
 * Stores a value, or removes it if null. Returns why that failed, if it did.
 * @param {Area} area
 * @param {string} key
 * @param {string | null} value
 * @returns {"full" | "blocked" | undefined}
 */
export function writeItem(area, key, value) {
  try {
    if (value === null) {
      window[area].removeItem(key);
    } else {
      window[area].setItem(key, value);
    }
    return undefined;
  } catch (error) {
    return error instanceof Error && error.name === "QuotaExceededError" ? "full" : "blocked";
  }
}

/** @param {Area} area */
export function keysOf(area) {
  try {
    return Object.keys(window[area]);
  } catch {
    return [];
  }
}
