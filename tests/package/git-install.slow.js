import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/files.js";
import { assertSolvesPlate, npmProject } from "./support.js";

test("the package installs from a git URL, and solves the plate", () => {
  const project = npmProject();
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
  project.run("npm", "install", "--no-audit", "--no-fund", url);
  assertSolvesPlate(project);
});
