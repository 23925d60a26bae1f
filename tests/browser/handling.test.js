import assert from "node:assert/strict";
import { dragBy, labelWith, pick, seededRandom, startEmpty } from "./support/drawing.js";
import { pageTest } from "./support/harness.js";

const plate = { address: "?example=plate" };

async function closeField(s, key) {
  if (await s.page.locator("#field-input").isVisible()) {
    await s.press(key);
  }
}

pageTest(
  "undo and redo through random edits restore the text exactly",
  { viewport: { width: 900, height: 500 } },
  async (s) => {
    const random = seededRandom(11);
    const place = () => [10 * random(6), 10 * random(5)];
    await startEmpty(s);
    const texts = [await s.text()];
    const record = async () => {
      const text = await s.text();
      if (text !== texts.at(-1)) {
        texts.push(text);
      }
    };
    for (let edit = 0; edit < 14; edit += 1) {
      await s.press("Escape", "Escape");
      const kind = edit < 4 ? random(3) : random(8);
      if (kind < 3) {
        await s.press("lrc"[kind]);
        await s.click(...place());
        await s.click(...place());
      } else {
        const points = Object.values((await s.state()).points);
        const [a, b] = [points[random(points.length)], points[random(points.length)]];
        if (kind === 3) {
          await dragBy(s, a, 20 + random(40), random(80) - 40);
        } else {
          await s.page.mouse.click(a.x, a.y);
          await s.page.mouse.click(b.x, b.y);
          await s.press(["d", "h", "k", "m"][kind - 4]);
          await closeField(s, "Enter");
        }
      }
      await record();
    }
    assert.ok(texts.length > 8);
    for (const text of texts.slice(0, -1).reverse()) {
      await s.press("Control+z");
      assert.equal(await s.text(), text);
    }
    for (const text of texts.slice(1)) {
      await s.press("Control+Shift+Z");
      assert.equal(await s.text(), text);
    }
  },
);

pageTest(
  "an idle page draws no frames, though a notice and a tooltip are showing",
  plate,
  async (s) => {
    await s.settled();
    await dragBy(s, (await s.state()).points.A, 30, 30);
    const { centre } = await s.widget("dimension");
    await s.page.mouse.move(centre.x, centre.y);
    await s.idle();
    const { widgets } = await s.state();
    assert.ok(widgets.tooltip && widgets.notice);
    const requests = await s.page.evaluate(async () => {
      let count = 0;
      const draw = WebGL2RenderingContext.prototype.drawElements;
      WebGL2RenderingContext.prototype.drawElements = function (...all) {
        count += 1;
        return draw.apply(this, all);
      };
      window.drawCalls = () => count;
      await new Promise((resolve) => setTimeout(resolve, 700));
      return count;
    });
    assert.equal(requests, 0);
    await s.page.mouse.move(300, 300);
    await s.page.waitForFunction(() => window.drawCalls() > 0);
  },
);

pageTest(
  "labels move and scrub, and the list and the canvas light each other",
  plate,
  async (s) => {
    await s.settled();
    const label = await labelWith(s, "40 ± 0.5");
    await dragBy(s, label, 60, -90);
    assert.match(await s.text(), /= 40 ± 0\.5 label \(/);
    const moved = await labelWith(s, "40 ± 0.5");
    assert.ok(Math.hypot(moved.x - label.x - 60, moved.y - label.y + 90) < 2);

    const row = await s.widget(`row:${label.line}`);
    const spot = { x: row.x + row.width - 30, y: row.y + 2, width: 1, height: 1 };
    const lit = await s.pixels(spot);
    await s.page.mouse.move(5, 300);
    await s.frame();
    assert.notDeepEqual(await s.pixels(spot), lit);
    const around = { x: moved.x - 20, y: moved.y - 6, width: 40, height: 12 };
    const plain = await s.pixels(around);
    await s.page.mouse.move(row.centre.x, row.centre.y);
    await s.frame();
    assert.notDeepEqual(await s.pixels(around), plain);

    await s.clickWidget(`row:${label.line}`);
    await dragBy(s, (await s.widget("scrub")).centre, -100, 0);
    assert.match(await s.text(), /= 40 ± 0\.1[23] label/);
    assert.ok((await s.result()).values["B.x"].bounds[1] < 40.14);
  },
);

pageTest("a model in space is dragged in the plane that is shown", async (s) => {
  await s.load("point A at (0, 0, 0)\npoint B near (30, 40, 0)\ndistance(A, B) = 50 ± 1\nB.y = 40");
  await s.clickWidget("front");
  await s.press("-", "-", "-", "-");
  await s.drag([30, 0], [24, 18]);
  const { values } = await s.result();
  const position = ["x", "y", "z"].map((axis) => Math.round(values[`B.${axis}`].nominal));
  assert.deepEqual(position, [24, 40, 18]);
});

pageTest("the shortcut sheet, presentation mode and the dark theme", plate, async (s) => {
  await s.press("?");
  assert.ok((await s.widget("popup:shortcuts")).height < 720);
  await s.press("Escape");
  assert.equal((await s.state()).widgets["popup:shortcuts"], undefined);

  await pick(s, "C");
  assert.ok((await s.widget("loupe")).height > 100);
  const heightOfLabels = async () => (await s.state()).labels[0].height;
  const usual = await heightOfLabels();
  await s.press("Shift+P", "Shift+T");
  await s.idle();
  assert.ok((await heightOfLabels()) > 1.3 * usual);
  const [paper] = await s.pixels({ x: 3, y: 300, width: 1, height: 1 });
  assert.ok(Math.max(...paper) < 70);
});

const phone = { ...plate, viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

pageTest("on a phone, taps pick a side and dimension it", phone, async (s) => {
  await s.settled();
  const { points, widgets } = await s.state();
  for (const [name, { x, width }] of Object.entries(widgets)) {
    assert.ok(x >= 0 && x + width <= 390, `${name} is off the screen`);
  }
  await s.page.touchscreen.tap(0.7 * points.A.x + 0.3 * points.B.x, points.A.y);
  const { centre } = await s.widget("dimension");
  await s.page.touchscreen.tap(centre.x, centre.y);
  await s.enter("40 ± 0.1");
  assert.ok((await s.result()).values["B.x"].bounds[1] < 40.11);
});
