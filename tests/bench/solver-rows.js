import assert from "node:assert/strict";
import { GcsWrapper, init_planegcs_module } from "@salusoft89/planegcs";
import createLeeway from "../../shell/npm/index.js";
import { figure, modelFile, ms, nativeJob, runJson, timeOf, wasmJob } from "./measure.js";
import { looseParts, truss, trussText } from "./models.js";

/** planegcs's solve alone, from the same drawing, with its default method. */
async function planegcsTime(count) {
  const gcs = new GcsWrapper(new (await init_planegcs_module()).GcsSystem());
  const { joints, bars } = truss(count);
  const primitives = [
    ...joints.map((joint, i) => ({ id: `${i}`, type: "point", ...joint })),
    ...bars.map(([a, b], i) => ({
      id: `${count + i}`,
      type: "p2p_distance",
      p1_id: `${a}`,
      p2_id: `${b}`,
      distance: 10,
    })),
  ];
  return timeOf(
    () => assert.equal(gcs.solve(), 0),
    () => {
      gcs.clear_data();
      gcs.push_primitives_and_params(primitives);
    },
  );
}

/** A row that is met when ours is at least `factor` times as fast. */
function faster(ours, peer, peerName, factor) {
  return {
    ours: ms(ours),
    peer: `${peerName} ${ms(peer)}`,
    result: `${figure(peer / ours)}× as fast`,
    target: `${factor}×`,
    met: peer / ours >= factor,
  };
}

/** The largest ratio of a width that `result` proves to the width that `full` attained. */
function slack(result, full) {
  const width = ([lo, hi]) => (lo === null || hi === null ? Infinity : hi - lo);
  const ratios = Object.entries(full.values)
    .filter(([, { reached }]) => width(reached) > 1e-6)
    .map(([name, { reached }]) => width(result.values[name].bounds) / width(reached));
  return Math.max(...ratios);
}

function trussFile(count) {
  return modelFile(`truss-${count}`, trussText(count, 0.01));
}

async function nominal(count) {
  const ours = wasmJob("nominal", trussFile(count));
  assert.ok(ours.found);
  return faster(ours.ms, await planegcsTime(count), "planegcs", 10);
}

async function wholeSolve(options, mostTimes) {
  const leeway = await createLeeway();
  const text = trussText(50, 0.01);
  const ratio = slack(leeway.solve(text, options), leeway.solve(text));
  const solve = () => assert.equal(leeway.solve(text, options).status, "solved");
  // Node's optimising compiler runs in threads of its own, whose CPU time would count.
  Array.from({ length: 300 }, solve);
  const time = timeOf(solve);
  const peer = await planegcsTime(50);
  return {
    ours: `${ms(time)}, ${figure(ratio)} of attained widths`,
    peer: `planegcs ${ms(peer)}`,
    result: `${figure(time / peer)}× the time`,
    target: `at most ${mostTimes}×`,
    met: time / peer <= mostTimes,
  };
}

function tape() {
  const flags = ["--benchmark_format=json", "--benchmark_repetitions=3"];
  const { benchmarks } = runJson("build/native/tests/bench/bench_tape", flags);
  const [ours, boost] = ["tape", "boostInterval"].map((name) =>
    benchmarks.find((run) => run.name === `${name}_median`),
  );
  assert.ok(Math.abs(ours.width / boost.width - 1) < 1e-9, "the enclosures differ");
  return faster(ours.cpu_time / 1e6, boost.cpu_time / 1e6, "Boost.Interval", 2);
}

function againstNative(...parameters) {
  const [wasm, native] = [wasmJob(...parameters).ms, nativeJob(...parameters).ms];
  return {
    ours: ms(wasm),
    peer: `native ${ms(native)}`,
    result: `${figure(wasm / native)}× the time`,
    target: "at most 1.5×",
    met: wasm / native <= 1.5,
  };
}

function scaling() {
  const [none, small, large] = [0, 200, 2000].map((points) =>
    wasmJob("solve", modelFile(`parts-${points}`, looseParts(points))),
  );
  const megabytes = (run) => (run.heapTop - none.heapTop) / 2 ** 20;
  const [time, memory] = [large.ms / small.ms, megabytes(large) / megabytes(small)];
  return {
    ours: `${ms(large.ms)}, ${figure(megabytes(large))} MB of heap`,
    peer: `200 points ${ms(small.ms)}, ${figure(megabytes(small))} MB`,
    result: `${figure(time)}× the time, ${figure(memory)}× the memory`,
    target: "at most 15×; under 256 MB",
    met: time <= 15 && memory <= 15 && large.heapTop < 256 * 2 ** 20,
  };
}

function reading() {
  const [small, large] = [1000, 10000].map(
    (points) => nativeJob("read", modelFile(`parts-${points}`, looseParts(points))).ms,
  );
  return {
    ours: ms(large),
    peer: `1,000 points ${ms(small)}`,
    result: `${figure(large / small)}× the time`,
    target: "at most 15×",
    met: large / small <= 15,
  };
}

function sweepAgainstSolves() {
  const file = "assets/examples/motion/coupler-curve.leeway";
  const [sweep, solve] = ["sweep", "solve"].map((job) => nativeJob(job, file).ms);
  return {
    ours: ms(sweep),
    peer: `one solve ${ms(solve)}`,
    result: `${figure(sweep / solve)} solves`,
    target: "at most 120",
    met: sweep / solve <= 120,
  };
}

function pave(name, over, eps, algorithm = "auto") {
  return ["pave", `assets/examples/${name}.leeway`, over, String(eps), algorithm];
}

function negationAgainstEvaluation(name, over, eps) {
  const [icab, eia] = ["icab4", "eia4"].map((method) =>
    nativeJob(...pave(name, over, eps, method)),
  );
  const describe = (run) =>
    `${ms(run.ms)}, inner volume ${figure(run.inner)}${run.complete ? "" : " (cut short)"}`;
  return {
    ours: describe(icab),
    peer: `EIA4 ${describe(eia)}`,
    result: `${figure(eia.ms / icab.ms)}× as fast`,
    target: "the paper: 1.35 to 28",
  };
}

// IBEX is not packaged for Debian. Its figures are of version 2.9.1 on a machine of the same kind.
const ibex = "IBEX (recorded)";

function againstIbex(job, ibexTime, ibexBoundary) {
  const run = nativeJob(...job);
  const row = faster(run.ms, ibexTime, ibex, 10);
  return {
    ...row,
    ours: `${row.ours}, boundary ${figure(run.boundary)}`,
    peer: `${row.peer}, boundary ${ibexBoundary}`,
    met: row.met && run.complete === 1 && run.boundary <= ibexBoundary,
  };
}

function smallTruss(job, ...flags) {
  const file = trussFile(10);
  const solve = (...more) => runJson("build/native/leeway", ["solve", file, "--json", ...more]);
  const ratio = slack(solve(...flags), solve());
  const row = faster(nativeJob(job, file).ms, 10, ibex, 10);
  return {
    ...row,
    ours: `${row.ours}, ${figure(ratio)} of attained widths`,
    peer: `${row.peer}, 1.07`,
    met: row.met && ratio <= 1.07,
  };
}

/** The paper's benchmarks: outputs, precision. */
const quantified = [
  ["parabolas", "a,b,c", 0.02],
  ["circling", "A.x,A.y", 0.05],
  ["circling-two", "A.x,A.y", 0.05],
  ["circling-three", "A.x,A.y", 0.05],
  ["flying-saucer", "P.x,P.y,Q.x,Q.y", 0.25],
  ["feedback-gain", "q", 0.1],
];

export const solverRows = {
  "nominal, truss of 50, WebAssembly": () => nominal(50),
  "nominal, truss of 200, WebAssembly": () => nominal(200),
  "leeway.solve, truss of 50, WebAssembly": () => wholeSolve({}, 2),
  "leeway.solve, truss of 50, first bounds only": () => wholeSolve({ workLimit: 0 }, 1),
  "20,000 samples of the clutch, native": () => {
    const { ms: ours, warmMs } = nativeJob("sample", "assets/examples/clutch.leeway");
    return faster(ours, warmMs, "20,000 warm nominal solves", 1);
  },
  "interval tape, native": tape,
  "WebAssembly against native: nominal, truss of 200": () =>
    againstNative("nominal", trussFile(200)),
  "WebAssembly against native: solve, truss of 50": () => againstNative("solve", trussFile(50)),
  "WebAssembly against native: pave, circling point": () =>
    againstNative(...pave("circling", "A.x,A.y", 0.01)),
  "2,000 points in loosely tied parts, WebAssembly": scaling,
  "reading 10,000 points, native": reading,
  "sweep of the four-bar in 120 slices, native": sweepAgainstSolves,
  ...Object.fromEntries(
    quantified.map(([name, over, eps]) => [
      `ICAb4, ${name}, eps ${eps}, native`,
      () => negationAgainstEvaluation(name, over, eps),
    ]),
  ),
  "circling point, eps 0.01, native": () =>
    againstIbex(pave("circling", "A.x,A.y", 0.01), 1900, 0.1),
  "parabolas above a line, eps 0.01, native": () =>
    againstIbex(pave("parabolas", "a,b,c", 0.01), 8900, 0.008),
  "three rings, eps 0.001, native": () =>
    againstIbex(pave("three-rings", "P.x,P.y", 0.001), 160, 0.003),
  "truss of 10, native": () => smallTruss("solve"),
  "truss of 10, first bounds only, native": () => smallTruss("first-bounds", "--work-limit", "0"),
};
