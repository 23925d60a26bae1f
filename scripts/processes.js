import { spawn } from "node:child_process";
import { cpus } from "node:os";
import { root } from "./files.js";

/**
 * Runs a command in the checkout, and gives all that it printed.
 * @param {string[]} command
 * @returns {Promise<{ok: boolean, output: string, seconds: number}>}
 */
export function capture([program, ...parameters]) {
  const start = performance.now();
  return new Promise((resolve) => {
    let output = "";
    const child = spawn(program, parameters, { cwd: root, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
      });
    }
    child.on("error", (error) => {
      output += `${error.message}\n`;
    });
    child.on("close", (code) =>
      resolve({ ok: code === 0, output, seconds: (performance.now() - start) / 1000 }),
    );
  });
}

/**
 * Works through the items in order, as many at once as there are cores.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Promise<void>} work
 */
export async function inParallel(items, work) {
  const queue = items.values();
  const width = Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL) || cpus().length || 1;
  const worker = async () => {
    for (const item of queue) {
      await work(item);
    }
  };
  await Promise.all(Array.from({ length: width }, worker));
}
