import assert from "node:assert/strict";
import { pageTest } from "./support/harness.js";

const cameraState = async (s) => (await s.state()).extensions.camera;

/** Drags between two [x, y] of the camera's screen, which is 2 wide. */
async function dragOnScreen(s, from, to) {
  const { centre, width } = await s.widget("camera-screen");
  const pixel = ([x, y]) => [centre.x + (x * width) / 2, centre.y - (y * width) / 2];
  await s.page.mouse.move(...pixel(from));
  await s.page.mouse.down();
  await s.page.mouse.move(...pixel(to), { steps: 3 });
  await s.page.mouse.up();
  await s.settled();
}

pageTest("a frame is dragged, and a shot is played", { address: "?lesson=camera" }, async (s) => {
  await s.settled();
  assert.ok((await cameraState(s)).offers.length >= 3);

  // With the frame on the right, the camera must stand to the left, where y is positive.
  await dragOnScreen(s, [0, 0], [0.4, 0]);
  assert.match(await s.text(), /frame Middle from \(0, -0\.25\) to \(0\.8, 0\.25\)/);
  assert.equal((await s.state()).extensions.lesson.passed, true);
  const moved = await cameraState(s);
  assert.ok(moved.proven && moved.offers.every(([, y]) => y > 1.5), JSON.stringify(moved));

  await s.click(-1, 2.6);
  const playing = await cameraState(s);
  assert.ok(playing.playing && playing.proven);
  assert.ok(Math.hypot(playing.take[0] + 1, playing.take[1] - 2.6) < 0.1);
  const screen = await s.widget("camera-screen");
  await s.press("Space");
  const paused = await cameraState(s);
  assert.ok(!paused.playing && paused.time < 20);
  const before = await s.pixels(screen);
  await s.clickWidget("camera-time");
  assert.ok(Math.abs((await cameraState(s)).time - 10) < 0.5);
  assert.notDeepEqual(await s.pixels(screen), before);

  await s.press("Control+z");
  assert.match(await s.text(), /frame Middle from \(-0\.4, -0\.25\)/);
});

pageTest(
  "a drawn frame can make the shot impossible",
  { address: "?example=camera-static" },
  async (s) => {
    await s.settled();
    await dragOnScreen(s, [0.7, 0.3], [0.8, 0.4]);
    await s.clickWidget("keep-Balloon:Inside");
    await s.settled();
    assert.match(
      await s.text(),
      /frame F1 from \(0\.7, 0\.3\) to \(0\.8, 0\.4\)\nkeep Balloon inside F1/,
    );
    assert.equal((await cameraState(s)).prospect, "impossible");
    await s.press("Delete");
    await s.settled();
    assert.doesNotMatch(await s.text(), /F1/);
    assert.equal((await cameraState(s)).prospect, "possible");
  },
);
