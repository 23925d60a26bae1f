// Usage: node tidy.js [PATH...]
// Runs clang-tidy on each folder's unity file, which reads the headers once instead of once a file.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { root } from "./files.js";
import { capture, inParallel } from "./processes.js";

/** @typedef {{file: string, sources: string[], flags: string[]}} Unit */

/**
 * @param {string} preset
 * @param {string[]} targetFlags
 * @returns {Unit[]}
 */
function unitsOf(preset, targetFlags) {
  execFileSync("cmake", ["--preset", preset], {
    cwd: root,
    stdio: ["ignore", "ignore", "inherit"],
  });
  const build = join(root, "build", preset);
  const flags = ["-p", build, ...targetFlags.map((flag) => `--extra-arg-before=${flag}`)];
  /** @type {{file: string}[]} */
  const commands = JSON.parse(readFileSync(join(build, "compile_commands.json"), "utf8"));
  return commands.map(({ file }) => {
    const included = file.includes("/Unity/")
      ? [...readFileSync(file, "utf8").matchAll(/#include "(.*)"/g)].map((match) => match[1])
      : [file];
    const sources = included.map((path) => relative(root, path));
    return { file, flags, sources: sources.filter((path) => !/^(build|\.\.)\//.test(path)) };
  });
}

/** What em++ adds to a command, less the options that only the code generator knows. */
function emscriptenFlags() {
  const flags = execFileSync("em++", ["--cflags"], { encoding: "utf8" });
  return flags
    .replace(/-mllvm \S+|-fignore-exceptions/g, "")
    .trim()
    .split(/\s+/);
}

const paths = process.argv.slice(2).map((path) => relative(root, resolve(path)));
/** @param {string} source */
const asked = (source) => paths.length === 0 || paths.some((path) => source.startsWith(path));

// The WebAssembly build adds only the sources that have no native build.
const native = unitsOf("sanitize", []);
const known = new Set(native.flatMap(({ sources }) => sources));
const wasm = unitsOf("wasm", emscriptenFlags()).filter(({ sources }) =>
  sources.some((source) => !known.has(source)),
);
const units = [...native, ...wasm]
  .filter(({ sources }) => sources.some(asked))
  .sort((a, b) => b.sources.length - a.sources.length);

await inParallel(units, async ({ file, flags, sources }) => {
  const config = `--config-file=${join(root, ".clang-tidy")}`;
  // In tests, doctest's macros would count as statements and branches.
  const lighter = sources[0].startsWith("tests/") ? ["--checks=-readability-function-*"] : [];
  const run = await capture(["clang-tidy", "--quiet", config, ...lighter, ...flags, file]);
  console.log(
    `${run.ok ? "ok  " : "FAIL"} ${join(sources[0], "..")} (${run.seconds.toFixed(0)} s)`,
  );
  if (!run.ok) {
    console.log(run.output);
    process.exitCode = 1;
  }
});
