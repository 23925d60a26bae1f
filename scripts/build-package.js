// Gathers the npm package's WebAssembly in build/package/. The endings tell Node which kind of
// module each loader is.
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./files.js";

const names = {
  "solver.js": "solver.mjs",
  "solver.wasm": "solver.wasm",
  "leeway.js": "command.cjs",
  "leeway.wasm": "command.wasm",
};

mkdirSync(join(root, "build/package"), { recursive: true });
for (const [built, packaged] of Object.entries(names)) {
  copyFileSync(join(root, "build/wasm", built), join(root, "build/package", packaged));
}
