import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/files.js";

/** A user's project outside the checkout, which holds plate.leeway. */
export class Project {
  folder = mkdtempSync(join(tmpdir(), "leeway-user-"));

  constructor(files) {
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
    copyFileSync(join(root, "assets/examples/plate.leeway"), join(this.folder, "plate.leeway"));
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(this.folder, name), text);
    }
  }

  run(program, ...parameters) {
    return execFileSync(program, parameters, { cwd: this.folder, encoding: "utf8", stdio: "pipe" });
  }
}

/** The plate's diagonal truly ranges from 44.361808 to 45.079152. */
export function assertDiagonal([lo, hi]) {
  assert.ok(lo > 44.34 && lo <= 44.361809, `the lower bound is ${lo}`);
  assert.ok(hi >= 45.079151 && hi < 45.1, `the upper bound is ${hi}`);
}

export function npmProject() {
  return new Project({
    "package.json": '{ "private": true, "type": "module" }',
    "plate.js": `import { readFileSync } from "node:fs";
import createLeeway from "leeway";
const leeway = await createLeeway();
console.log(JSON.stringify(leeway.solve(readFileSync("plate.leeway", "utf8"))));`,
  });
}

/** Both the library and the command, under Node with no flags. */
export function assertSolvesPlate(project) {
  const fromLibrary = JSON.parse(project.run(process.execPath, "plate.js"));
  assertDiagonal(fromLibrary.values.diagonal.bounds);
  const printed = project.run("node_modules/.bin/leeway", "solve", "plate.leeway", "--json");
  assert.deepEqual(JSON.parse(printed), fromLibrary);
}
