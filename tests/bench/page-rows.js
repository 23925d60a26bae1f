import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { siteFolder } from "../../shell/npm/server.js";
import { launch } from "../browser/support/browser.js";
import { Sketcher } from "../browser/support/sketcher.js";
import { figure, modelFile, ms } from "./measure.js";
import { bracedGrid, example, trussText } from "./models.js";

async function inPage(work) {
  const { browser, url, close } = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(600_000);
    const sketcher = new Sketcher(page, url);
    await sketcher.open();
    await sketcher.idle();
    return await work(sketcher);
  } finally {
    await close();
  }
}

/**
 * The main thread's CPU time in each frame during `work`, from Chromium's trace. A frame includes
 * the input events since the last one. WebGL is drawn by another process, and is left out.
 */
async function frameTimes({ page }, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const times = [];
  let input = 0;
  for (const { name, tdur = 0, args } of traceEvents.sort((a, b) => a.ts - b.ts)) {
    if (name === "EventDispatch") {
      input += tdur / 1000;
    } else if (name === "FunctionCall" && args.data?.url?.includes("page.js")) {
      // Only the page's own callbacks count as frames, not the harness's waits.
      if (args.data.functionName === "drawBooked") {
        times.push(input + tdur / 1000);
        input = 0;
      }
    }
  }
  assert.ok(times.length > 0, "the trace holds no frame");
  times.sort((a, b) => a - b);
  const at = (share) => times[Math.ceil(share * times.length) - 1];
  return { count: times.length, median: at(0.5), p95: at(0.95), most: at(1) };
}

/** Holds a button at a place in the window, and swings around it a frame at a time. */
async function swing(sketcher, { x, y }, button = "left") {
  const { mouse } = sketcher.page;
  await mouse.move(x, y);
  await mouse.down({ button });
  for (let step = 1; step <= 100; step += 1) {
    await mouse.move(x + 60 * Math.sin(step / 8), y + 40 * Math.sin(step / 5));
    await sketcher.frame();
  }
  await mouse.up({ button });
}

function dragFrames(text, point) {
  return inPage(async (sketcher) => {
    await sketcher.load(text);
    await sketcher.idle();
    const { values } = await sketcher.result();
    const at = await sketcher.toScreen(values[`${point}.x`].nominal, values[`${point}.y`].nominal);
    return frameTimes(sketcher, () => swing(sketcher, at));
  });
}

function frameRow(times, statistic, limit) {
  return {
    ours: `${times.count} frames, median ${ms(times.median)}`,
    result: `95th percentile ${ms(times.p95)}, longest ${ms(times.most)}`,
    target: `${statistic === "p95" ? "95th percentile" : "longest"} at most ${limit} ms`,
    met: times[statistic] <= limit,
  };
}

async function backgroundJob(text) {
  const times = await inPage((sketcher) =>
    frameTimes(sketcher, async () => {
      await sketcher.load(text);
      await sketcher.idle();
    }),
  );
  return frameRow(times, "most", 33);
}

function siteSize() {
  const sizes = readdirSync(siteFolder).map(
    (name) => gzipSync(readFileSync(join(siteFolder, name)), { level: 9 }).length,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  return {
    ours: `${sizes.length} files`,
    result: `${figure(total / 1000)} kB`,
    target: "under 1,000 kB",
    met: total < 1e6,
  };
}

export const pageRows = {
  "frames: dragging in the bracket": async () =>
    frameRow(await dragFrames(example("bracket"), "C"), "p95", 8),
  "frames: dragging 300 points with 800 constraints": async () => {
    modelFile("braced-grid", bracedGrid());
    return frameRow(await dragFrames(bracedGrid(), "G19_14"), "most", 33);
  },
  "frames: solving 300 points with 800 constraints": () => backgroundJob(bracedGrid()),
  "frames: solving the truss of 200": () => backgroundJob(trussText(200, 0.05)),
  "the site, gzipped": siteSize,
};
