import { button, copyText, make, showDialog } from "./dom.js";

/** @import { Documents } from "./documents.js" */
/** @import { Page } from "./page.js" */

/** Mail and chat programs begin to cut links near this many characters. */
const longLink = 8000;

/**
 * @param {Page} page
 * @param {Documents} documents
 */
export function addSharing(page, documents) {
  /** The sketch travels in the fragment, which browsers send to no server. */
  function link(search = "") {
    documents.textView.flush();
    const hash = page.native.encodeLink(page.app.text());
    return Object.assign(new URL(location.href), { search, hash }).href;
  }

  page.on("full-page", () => open(link(), "_blank", "noopener"));

  page.on("share", () => {
    const address = link();
    const size = 'width="100%" height="480" style="border: 0"';
    const frame = `<iframe src="${link("embed=1")}" title="Leeway sketch" ${size}></iframe>`;
    const linkRow = copyRow("share-link", "Link", address);
    const notes = [
      "The whole sketch is in the link. Nothing is uploaded.",
      address.length > longLink && "It is long, and some programs cut long links: a file is safer.",
      /^(localhost|127\.0\.0\.1|\[::1\]|)$/.test(location.hostname) &&
        "It opens only on this computer, until the page is put on a web host.",
    ];
    showDialog(
      "share",
      "Share this sketch",
      linkRow.element,
      copyRow("share-frame", "To embed it in a page", frame).element,
      make("p", { className: "muted" }, notes.filter(Boolean).join(" ")),
    );
    linkRow.copy();
  });
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} value
 */
function copyRow(id, label, value) {
  const input = make("input", { id, value, readOnly: true, onfocus: () => input.select() });
  const copy = async () => {
    input.focus();
    action.textContent = (await copyText(value)) ? "Copied" : "Copy";
  };
  const action = button("Copy", copy);
  const element = make(
    "div",
    { className: "copy-row" },
    make("label", { htmlFor: id }, label),
    input,
    action,
  );
  return { element, copy };
}
