import assert from "node:assert/strict";
import { seededRandom } from "./support/drawing.js";
import { pageTest } from "./support/harness.js";

const keys = [..."pplllrcassddnmhvbeitkwfgoxqju123[]+-,.", "Escape", "Escape", "Enter", "Delete"];
keys.push("Shift+L", "Control+z", "Control+y", "Control+a", "Control+c", "Control+v", "Space");

/** Sends a few input events, and gives their number. */
async function randomBurst(s, random) {
  const { mouse } = s.page;
  // Near the left and the top are the menu's file dialogs, which would stop the run.
  const move = (columns = 38) => mouse.move(50 + 15 * random(columns), 95 + 15 * random(18));
  const click = (columns) => [move(columns), mouse.down(), mouse.up()];
  const send = async (events) => (await Promise.all(events)).length;
  const press = (...pressed) => s.press(...pressed).then(() => 2 * pressed.length);

  const kind = random(13);
  if (kind < 3) {
    return send(click());
  }
  if (kind < 5) {
    const button = random(5) === 0 ? "right" : "left";
    return send([move(), mouse.down({ button }), move(), move(), mouse.up({ button })]);
  }
  if (kind < 6) {
    return send([mouse.wheel(0, 100 * (random(5) - 2))]);
  }
  if (kind < 10) {
    return press(keys[random(keys.length)]);
  }
  // Single events seldom add up to an edit, so some bursts are a whole shape, left of the panel.
  const pressed = await press("Escape", "plrc"[random(4)]);
  return pressed + (await send([...click(17), ...click(17)]));
}

// The window is small because each event may cost a frame, which is drawn in software here.
const small = { address: "?example=plate", viewport: { width: 640, height: 400 } };

// The seed fixes the events but not their effect: double clicks, notices and animations go by the
// clock. So a run must make several times the edits that it is asked for.
pageTest("2,000 random input events crash nothing", small, async (s) => {
  const random = seededRandom(Number(process.env.SEED ?? 5));
  const texts = new Set();
  for (let events = 0; events < 2000; ) {
    events += await randomBurst(s, random);
    texts.add(await s.text());
  }
  console.log(`Random input made ${texts.size} different texts`);
  assert.ok(texts.size > 20, `${texts.size} different texts`);
  await s.page.evaluate(() => window.leeway.load(window.leeway.text()));
  await s.load("point A at (1 ± 0.5, 2)");
  assert.deepEqual((await s.result()).values["A.x"].bounds, [0.5, 1.5]);
});
