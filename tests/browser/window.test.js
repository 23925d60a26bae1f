import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { siteFolder } from "../../shell/npm/server.js";
import { addPoint, assertBar, bar, command, inkAt } from "./support/fixtures.js";
import { pageTest } from "./support/harness.js";

const bufferSize = ({ page }) => page.$eval("#canvas", (canvas) => [canvas.width, canvas.height]);
const frames = ({ page }) => page.evaluate(() => window.leewayTest.frames());

pageTest("the page opens on a solved example, and then draws nothing", async (s) => {
  assert.equal((await s.result()).status, "solved");
  await s.idle();
  const drawn = await frames(s);
  await s.page.waitForTimeout(700);
  assert.equal(await frames(s), drawn);
  await s.page.mouse.move(300, 300);
  await s.frame();
  assert.ok((await frames(s)) > drawn);
});

pageTest(
  "the canvas fills the window, follows a resize, and is sharp at twice the density",
  { deviceScaleFactor: 2, viewport: { width: 800, height: 500 } },
  async (s) => {
    await s.load(bar(40));
    assert.deepEqual(await bufferSize(s), [1600, 1000]);
    await s.page.setViewportSize({ width: 900, height: 460 });
    await s.frame();
    await s.frame();
    const box = await s.page.locator("#canvas").boundingBox();
    assert.deepEqual(box, { x: 0, y: 0, width: 900, height: 460 });
    assert.deepEqual(await bufferSize(s), [1800, 920]);
    assert.ok(await inkAt(s, 0, 0));
  },
);

pageTest(
  "without WebGL 2 the page says so in HTML",
  {
    address: null,
    init: () => {
      HTMLCanvasElement.prototype.getContext = () => null;
    },
  },
  async (s) => {
    await assert.rejects(s.open(), /needs WebGL 2/);
    assert.ok(await s.page.getByText("needs WebGL 2").isVisible());
  },
);

pageTest("a lost WebGL context is rebuilt", async (s) => {
  await s.load(bar(40));
  await s.page.$eval("#canvas", async (canvas) => {
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, resolve));
    const control = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    control.loseContext();
    await next("webglcontextlost");
    setTimeout(() => control.restoreContext());
    await next("webglcontextrestored");
  });
  await s.idle();
  assert.ok(await inkAt(s, 10, 0));
  await addPoint(s);
});

pageTest("window.leeway loads, refuses with a place, and maps positions", async (s) => {
  await s.load(bar(40));
  assert.equal(await s.text(), bar(40));
  const refusal = await s.page.evaluate(() => {
    try {
      return window.leeway.load("point A at (0, 0)\nline A Q\n");
    } catch (error) {
      return [error instanceof Error, error.line, error.column];
    }
  });
  assert.deepEqual(refusal, [true, 2, 8]);
  await assertBar(s, 40);

  // The text view moves the canvas, and toScreen must allow for that.
  await command(s, "Edit as text");
  await s.run("fit");
  await s.idle();
  assert.ok(await inkAt(s, 40, 0));
});

pageTest("screen readers get the constraints and results as text", async (s) => {
  const title = "<img src=x onerror=alert(1)> 点";
  await s.load(bar(40, title));
  const mirror = s.page.locator("#mirror");
  assert.equal(await mirror.locator("h1").textContent(), title);
  assert.match(await mirror.textContent(), /Line 7: .*40 ± 0\.5/);
  assert.match(await mirror.textContent(), /39\.[45].*40\.5/);
  assert.equal(await s.page.locator("img").count(), 0);
  assert.equal(await s.page.title(), `${title} – Leeway`);
});

pageTest("the theme reaches canvas and HTML", { address: "?theme=dark" }, async (s) => {
  await command(s, "Edit as text");
  await s.idle();
  for (const x of [0, 1000]) {
    const pixels = await s.pixels({ x, y: 100, width: 100, height: 100 });
    assert.ok(pixels.filter(([r, g, b]) => r + g + b < 200).length > pixels.length / 2);
  }
});

pageTest(
  "the single file works from disk, offline",
  { address: null, offline: true },
  async (s) => {
    const requests = [];
    s.page.on("request", (request) => requests.push(request.url()));
    const file = pathToFileURL(`${siteFolder}/../leeway.html`).href;
    await s.open(`${file}?example=plate`);
    assert.ok((await s.result()).values.diagonal.bounds[0] > 44);
    const edited = await addPoint(s);
    assert.deepEqual(requests, [`${file}?example=plate`]);
    await s.reload();
    assert.equal(await s.text(), edited);
  },
);
