// Usage: node test.js SUITE...
// Runs test programs that are already built, and adds up their counts.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, root } from "./files.js";
import { capture, inParallel } from "./processes.js";

/** @typedef {{name: string, command: string[]}} Program */

/** No program may hang the run. */
const timeLimit = ["timeout", "900"];

/**
 * @param {string} suite
 * @returns {Program[]}
 */
function programsOf(suite) {
  if (suite === "browser" || suite === "package") {
    return filesIn(join(root, "tests", suite))
      .filter((file) => file.endsWith(".test.js"))
      .map((file) => ({
        name: `${suite}/${file}`,
        command: [process.execPath, "--test-reporter=tap", `tests/${suite}/${file}`],
      }));
  }
  const listing = ["--test-dir", join(root, "build", suite), "--show-only=json-v1"];
  /** @type {{tests: Program[]}} */
  const { tests } = JSON.parse(execFileSync("ctest", listing, { encoding: "utf8" }));
  return tests.map(({ name, command }) => ({
    name: `${suite}/${name}`,
    command: [...command, "--no-colors"],
  }));
}

/**
 * Reads the closing lines of doctest or of Node's test runner.
 * @param {string} output
 */
function countsIn(output) {
  const patterns = [
    /test cases: .*?(\d+) passed \| +(\d+) failed \| +(\d+) skipped/,
    /^# pass (\d+)\n# fail (\d+)\n.*\n# skipped (\d+)/m,
  ];
  const match = patterns.map((pattern) => pattern.exec(output)).find(Boolean);
  const [passed, failed, skipped] = match?.slice(1).map(Number) ?? [0, 1, 0];
  return { passed, failed, skipped };
}

/**
 * What a passing program printed beyond its framework's own lines, such as counts of vectors.
 * @param {string} output
 */
function remarksIn(output) {
  const routine = /^(\[doctest\]|=+$|TAP |#|ok |1\.\.| +(---|\.\.\.|duration_ms|type:)|\s*$)/;
  return output.split("\n").filter((line) => !routine.test(line));
}

const total = { passed: 0, failed: 0, skipped: 0 };
await inParallel(process.argv.slice(2).flatMap(programsOf), async ({ name, command }) => {
  const { ok, output, seconds } = await capture([...timeLimit, ...command]);
  const { passed, failed, skipped } = countsIn(output);
  // A sanitizer may object after the last test has passed.
  const failures = Math.max(failed, ok ? 0 : 1);
  total.passed += passed;
  total.failed += failures;
  total.skipped += skipped;
  const heading = `${failures ? "FAIL" : "ok  "} ${name}: ${passed} in ${seconds.toFixed(1)} s`;
  console.log([heading, ...(failures ? [output] : remarksIn(output))].join("\n"));
});

const summary = `${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped\n`;
writeFileSync(join(root, "build/test-summary.txt"), summary);
process.stdout.write(summary);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
