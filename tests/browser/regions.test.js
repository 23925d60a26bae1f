import assert from "node:assert/strict";
import { pageTest } from "./support/harness.js";

/** The state of the inner box and the region, once they are final. The solver may still refine. */
async function region(s) {
  for (;;) {
    const state = (await s.state()).extensions.region;
    if (state.done) {
      return state;
    }
  }
}

/** Whether the drawing is tinted with the inner boxes' green around a position. */
async function looksInner(s, x, y) {
  const at = await s.toScreen(x, y);
  const pixels = await s.pixels({ x: at.x - 4, y: at.y - 4, width: 8, height: 8 });
  const green = pixels.filter(([r, g, b]) => g > r + 8 && g > b + 2);
  return green.length > pixels.length / 2;
}

const holds = (box, ...position) => position.every((at, i) => box[i][0] <= at && at <= box[i][1]);

pageTest("the relay's inner box follows a drag", { address: "?example=relay" }, async (s) => {
  await s.click(7, 5);
  const before = (await region(s)).box;
  assert.ok(holds(before, 7, 5) && !holds(before, 7, 7.6));
  assert.ok(await looksInner(s, 6, 6));
  assert.ok(!(await looksInner(s, 6.8, 7.4)));

  const [start, end] = [await s.toScreen(7, 5), await s.toScreen(7, 7.8)];
  await s.page.mouse.move(start.x, start.y);
  await s.page.mouse.down();
  await s.page.mouse.move(end.x, end.y, { steps: 6 });
  const during = (await region(s)).box;
  assert.ok(holds(during, 7, 7.6), `${JSON.stringify(during)} has followed before the release`);
  await s.page.mouse.up();
  const after = (await region(s)).box;
  const { values } = await s.result();
  assert.ok(holds(after, values["R.x"].nominal, values["R.y"].nominal));
  assert.notDeepEqual(after, before);
});

pageTest(
  "a region is drawn, and panned without being sent again",
  { address: "?example=circling" },
  async (s) => {
    await s.click(0, 0);
    assert.ok(!(await looksInner(s, -4, -2)));
    await s.press("o");
    assert.ok((await region(s)).inner > 1000);
    assert.ok(await looksInner(s, -4, -2));
    assert.ok(!(await looksInner(s, -1.9, -1.9)));

    const fine = await region(s);
    assert.ok(fine.sent >= fine.inner + fine.boundary);
    assert.equal(fine.waiting, 0);
    const [origin, middle] = [await s.toScreen(0, 0), await s.toScreen(-2, -2)];
    await s.page.mouse.move(middle.x, middle.y);
    await s.page.mouse.wheel(0, -300);
    const zoomed = await region(s);
    assert.notDeepEqual(await s.toScreen(0, 0), origin);
    assert.equal(zoomed.sent, fine.sent);
    assert.ok(await looksInner(s, -2.9, -1.9));
    assert.ok(!(await looksInner(s, -1.9, -1.9)));

    // The point's section grows when the solve ends, and moves the buttons below it.
    await s.settled();
    await s.clickWidget("region:detail:Coarse");
    assert.ok((await region(s)).boundary < fine.boundary / 3);
  },
);

pageTest("a slider and a play button move t", { address: "?example=circling" }, async (s) => {
  const time = async () => (await s.state()).extensions.time;
  const slider = await s.widget("time:t");
  await s.page.mouse.click(slider.x + slider.width * 0.75, slider.centre.y, { delay: 50 });
  await s.frame();
  const { value } = await time();
  assert.ok(value > 1.3 && value < 2, `t is ${value}`);
  await s.click(2.5 * Math.sin(value), 2.5 * Math.cos(value));
  assert.equal((await s.state()).selection.length, 1, "B is where t puts it");
  await s.clickWidget("time:play");
  await s.frame();
  assert.ok((await time()).playing);
  assert.notEqual((await time()).value, value);
  await s.press("y");
  assert.ok(!(await time()).playing);
});

pageTest(
  "variables are drawn on the axes that the user picks",
  { address: "?example=parabolas" },
  async (s) => {
    const first = await region(s);
    assert.ok(first.plot && first.box.length === 3);
    // With c = 1, a and b must give 4a + 2b >= 2. With b = 1, a and c must give 4a + c >= 1.
    assert.ok(await looksInner(s, 0.6, 0.05));
    assert.ok(!(await looksInner(s, 0.3, 0.05)));
    await s.clickWidget("region:up:c");
    await region(s);
    assert.ok(await looksInner(s, 0.3, 0.05));
    assert.ok(!(await looksInner(s, 0.05, 0.3)));
    await s.drag([0.5, 0.5], [0.2, 0.9], 2);
    const { box } = await region(s);
    assert.ok(box[0][0] < 0.21 && first.box[0][0] > 0.4, "the marker takes the box along");
  },
);

pageTest("an exact distance is explained, and can be given a tolerance", async (s) => {
  await s.load("point A at (0, 0)\npoint B near (40, 0)\nline A B\ndistance(A, B) = 40\n");
  await s.click(40, 0);
  const none = await region(s);
  assert.ok(none.box === null && none.explained);
  await s.clickWidget("region:loosen");
  assert.ok(holds((await region(s)).box, 40, 0));
  assert.match(await s.text(), /distance\(A, B\) = 40 ± /);
});
