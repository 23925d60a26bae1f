// Checks that includes point only one way: see docs/architecture.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, root } from "./files.js";

const list = /set\(LEEWAY_CORE_FOLDERS ([a-z ]+)\)/.exec(
  readFileSync(join(root, "core/CMakeLists.txt"), "utf8"),
);
const coreFolders = (list?.[1] ?? "").split(" ").map((folder) => `core/${folder}/`);

/** A file may include from its own layer and from those before it. The first match counts. */
const layers = [
  ...coreFolders,
  "core/",
  "web/assets/",
  "web/editor/",
  "web/view/",
  "web/platform/",
  "web/bindings/",
];

/** The first layer that may use each library. */
const libraries = [
  { header: /^(imgui|GLES3|emscripten)/, from: "web/view/" },
  { header: /^GLFW/, from: "web/platform/" },
  { header: /^(chrono|ctime|thread|fstream|filesystem|iostream)$/, from: "web/platform/" },
];

/** @param {string} path */
const layerOf = (path) => layers.findIndex((layer) => path.startsWith(layer));

for (const top of ["core", "web"]) {
  for (const path of filesIn(join(root, top)).filter((name) => /\.[ch]pp$/.test(name))) {
    const file = `${top}/${path}`;
    const text = readFileSync(join(root, file), "utf8");
    for (const [, header] of text.matchAll(/^#include ["<](.*)[">]/gm)) {
      const needed = libraries.find((library) => library.header.test(header))?.from ?? header;
      if (layerOf(needed) > layerOf(file) || /^(shell|tests|\.\.)\//.test(header)) {
        console.error(`${file} may not include ${header}`);
        process.exitCode = 1;
      }
    }
  }
}
