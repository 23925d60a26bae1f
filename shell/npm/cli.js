#!/usr/bin/env node
// The npm package's `leeway`: the native command compiled to WebAssembly, and the verb `serve`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { serveSite } from "./server.js";

const usualPort = 8080;
const serveUsage = "leeway serve [--port N]   serves the sketcher on this computer";

/** @param {string[]} args */
async function serve(args) {
  const { port, help } = parseArgs({
    args,
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  }).values;
  if (help) {
    console.log(serveUsage);
    return;
  }
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port needs a number from 0 to 65535, not '${port}'`);
  }
  // Autosaves belong to an address, so the usual port is worth keeping when it is free.
  const { url } = await (port === undefined
    ? serveSite(usualPort).catch(() => serveSite(0))
    : serveSite(Number(port)));
  console.log(`Leeway is at ${url} (Ctrl+C stops it)`);
}

/** @param {string[]} args */
async function command(args) {
  if (args[0] === "--help" || args[0] === "-h") {
    // First, because the command closes standard output as it ends.
    console.log(`${serveUsage}\n`);
  }
  const folder = new URL("../../build/package/", import.meta.url);
  await createRequire(folder)("./command.cjs")({
    arguments: args,
    thisProgram: "leeway",
    wasmBinary: readFileSync(new URL("command.wasm", folder)),
  });
}

const args = process.argv.slice(2);
if (args.length === 0 || args[0] === "serve") {
  await serve(args.slice(1)).catch((error) => {
    console.error(`leeway: ${error.message}`);
    process.exitCode = 2;
  });
} else {
  await command(args);
}
