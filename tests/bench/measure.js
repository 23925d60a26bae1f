import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/files.js";

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The CPU time of `work`, without that of `prepare`: the least mean of five batches. */
export function timeOf(work, prepare = () => {}) {
  const batches = Array.from({ length: 5 }, () => {
    let [spent, runs] = [0, 0];
    while (spent < 200) {
      prepare();
      const start = cpuMilliseconds();
      work();
      spent += cpuMilliseconds() - start;
      runs += 1;
    }
    return spent / runs;
  });
  return Math.min(...batches);
}

export function runJson(program, parameters) {
  return JSON.parse(execFileSync(program, parameters, { cwd: root, encoding: "utf8" }));
}

/** Writes a model where it can be profiled afterwards, and gives its path. */
export function modelFile(name, text) {
  mkdirSync(join(root, "build/bench"), { recursive: true });
  const path = `build/bench/${name}.leeway`;
  writeFileSync(join(root, path), text);
  return path;
}

export function nativeJob(...parameters) {
  return runJson("build/native/tests/bench/bench_job", parameters);
}

/** Compiled in full beforehand, so that no compiler thread adds to the process's CPU time. */
export function wasmJob(...parameters) {
  const flags = ["--no-experimental-fetch", "--no-liftoff", "--no-wasm-lazy-compilation"];
  const program = "build/wasm/tests/bench/bench_job.js";
  return runJson(process.execPath, [...flags, program, ...parameters]);
}

/** Three significant digits. */
export function figure(value) {
  return String(Number(value.toPrecision(3)));
}

export function ms(value) {
  return `${figure(value)} ms`;
}
