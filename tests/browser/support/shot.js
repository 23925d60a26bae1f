import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { launch } from "./browser.js";
import { Sketcher } from "./sketcher.js";

const usage = `./run shot OUT.png [ADDRESS...] [options]
  ADDRESS        such as '?example=plate&theme=dark'. Several give OUT-1.png, OUT-2.png, ...
  --file MODEL   load a .leeway file
  --size WxH     1280x720 unless given
  --ratio N      the device pixel ratio
  --do CODE      runs first, with the Sketcher of sketcher.js as s: 'await s.click(40, 20)'
  --now          do not wait for jobs and animations to end`;

const text = { type: "string" };
const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { file: text, size: text, ratio: text, do: text, now: flag, help: flag },
});
const [output, ...addresses] = positionals;
if (values.help || !output) {
  console.log(usage);
  process.exit(values.help ? 0 : 2);
}

const [width, height] = (values.size ?? "1280x720").split("x").map(Number);
const AsyncFunction = (async () => {}).constructor;
const { browser, url, close } = await launch();
try {
  for (const [index, address] of (addresses.length > 0 ? addresses : [""]).entries()) {
    const deviceScaleFactor = Number(values.ratio ?? 1);
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor });
    page.on("console", (message) => console.log(message.text()));
    page.on("pageerror", (error) => console.error(error));
    const sketcher = new Sketcher(page, url);
    await sketcher.open(address);
    if (values.file) {
      await sketcher.load(readFileSync(values.file, "utf8"));
    }
    await new AsyncFunction("s", values.do ?? "")(sketcher);
    if (!values.now) {
      await sketcher.idle().catch(() => console.error("The page is still busy"));
    }
    const path = addresses.length > 1 ? output.replace(/\.png$/, `-${index + 1}.png`) : output;
    await page.screenshot({ path });
    await page.close();
  }
} finally {
  await close();
}
