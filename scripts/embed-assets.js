// Usage: node embed-assets.js OUT.cpp FOLDER...
// Writes the table behind web/assets/assets.hpp.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "./files.js";

/** @param {Buffer} bytes */
function stringView(bytes) {
  const escaped = Array.from(bytes, (byte) => `\\${byte.toString(8)}`).join("");
  return `{"${escaped}", ${bytes.length}}`;
}

const [output, ...folders] = process.argv.slice(2);
const rows = folders
  .flatMap((folder) => filesIn(folder).map((path) => ({ path, file: join(folder, path) })))
  .sort((a, b) => (a.path < b.path ? -1 : 1))
  .map(({ path, file }) => `{${JSON.stringify(path)}, ${stringView(readFileSync(file))}},`);

writeFileSync(
  output,
  `#include "web/assets/assets.hpp"

std::span<const leeway::Asset> leeway::assets() {
  static constexpr Asset table[] = {
${rows.join("\n")}
  };
  return table;
}
`,
);
