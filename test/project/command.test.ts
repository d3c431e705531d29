import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { parse } from "yaml";
import { packagePath } from "../../src/node/package-root.ts";
import { panelscope } from "../support/run.ts";
import { clockedAt, folderOf, GOOD, project, UNDEFINED_TWICE, UNSETTLED } from "./helpers.ts";

const FAST = clockedAt(80);
const MIXED = project(
  {
    "broken.vcd": "junk",
    "fast.vcd": FAST,
    "good.vcd": GOOD,
    "slow-analyzer.vcd": UNSETTLED,
    "waived.vcd": FAST,
    "warned.vcd": UNDEFINED_TWICE,
  },
  "captures: [{ file: waived.vcd, waive: [{ rule: timing/tcycle, min: 80ns, reason: Tested hot and cold. }] }]",
);
const check = (cwd: string, ...args: string[]) => panelscope(["check", ...args], { cwd });

function junit(xml: string) {
  assert.equal(XMLValidator.validate(xml), true);
  const isArray = (name: string) => name === "testsuite" || name === "testcase";
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", isArray }).parse(xml).testsuites;
}

test("several captures get a line each, and an unreadable one hides none", () => {
  const { status, stdout, stderr } = check(MIXED, ".");
  assert.equal(status, 2);
  assert.match(
    stdout,
    /^ERROR +broken\.vcd +not checked\nFAIL +fast\.vcd +picture: sound; datasheet: 1 limit missed.*\nPASS +good\.vcd +picture: sound/ms,
  );
  assert.match(stdout, /^fast\.vcd\n {2}error timing\/tcycle/m);
  assert.match(stdout, /\nERROR {2}6 captures: 4 passed \(1 with warnings\), 1 failed, 1 could not be checked\n$/);
  assert.match(stderr, /^panelscope: broken\.vcd: /);
  assert.ok(stdout.split("\n").every((line) => line.length <= 80));
});

test("a capture that is named directly gets its settings, unless --no-config", () => {
  const { status, stdout } = check(MIXED, "waived.vcd");
  assert.equal(status, 0);
  assert.match(stdout, /The settings in panelscope\.yaml apply.*waived timing\/tcycle: Tested hot and cold\./s);
  assert.equal(check(MIXED, "waived.vcd", "--no-config", "--module", "ssd1306-128x32").status, 1);
});

test("standard input takes no settings", () => {
  const { stdout } = panelscope(["check", "-", "--format", "json"], { cwd: MIXED, input: GOOD });
  const [{ file, config, passed }] = JSON.parse(stdout).captures;
  assert.deepEqual([file, config, passed], ["-", undefined, true]);
});

test("--strict says what it fails on", () => {
  const { status, stdout } = check(MIXED, "warned.vcd", "slow-analyzer.vcd", "--strict");
  assert.equal(status, 1);
  assert.match(stdout, /warning command\/undefined.*inconclusive tcycle: clock period reads 100 ns ± 50 ns/s);
});

test("one unreadable capture, or an empty folder, is a message and exit 2", () => {
  for (const [cwd, args, message] of [
    [MIXED, ["broken.vcd", "--format", "json"], /broken\.vcd: It is not recognised/],
    [folderOf({ "README.md": "" }), ["."], /the folder holds no capture/],
  ] as const) {
    const { status, stdout, stderr } = check(cwd, ...args);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

test("JSON keeps verdicts and problems apart, and is the same from run to run", () => {
  const { stdout } = check(MIXED, ".", "--format", "json");
  const { passed, captures, problems } = JSON.parse(stdout);
  assert.equal(passed, false);
  assert.deepEqual(
    captures.map((capture: { passed: boolean }) => capture.passed),
    [false, true, true, true, true],
  );
  assert.deepEqual(
    problems.map(({ file }: { file: string }) => file),
    ["broken.vcd"],
  );
  assert.equal(check(MIXED, ".", "--format", "json").stdout, stdout);
});

test("JUnit has a failure exactly where a capture fails", () => {
  for (const [flags, failing] of [
    [[], ["fast.vcd"]],
    [["--strict"], ["fast.vcd", "slow-analyzer.vcd", "warned.vcd"]],
  ]) {
    const { errors, testsuite } = junit(check(MIXED, ".", "--format", "junit", ...flags).stdout);
    const suites: { name: string; failures: string; testcase: { name: string; skipped?: { message: string } }[] }[] =
      testsuite;
    assert.deepEqual(
      suites.filter(({ failures }) => failures !== "0").map(({ name }) => name),
      failing,
    );
    assert.equal(errors, "1");
    const skipped = (at: number) =>
      suites[at].testcase.find(({ name }) => name.startsWith("timing/tcycle"))?.skipped?.message;
    assert.equal(skipped(4), "waived: Tested hot and cold.");
    assert.equal(skipped(3)?.split(":")[0], flags.length > 0 ? undefined : "inconclusive");
    for (const { testcase } of suites) assert.equal(new Set(testcase.map(({ name }) => name)).size, testcase.length);
  }
});

test("a file's name stays text in XML, annotations and the step summary", () => {
  const name = 'a<b>&"|,%0A\n::error::x\x1b.vcd';
  const cwd = project({ [name]: FAST, "summary.md": "earlier\n" });
  const env = { GITHUB_STEP_SUMMARY: join(cwd, "summary.md"), GITHUB_WORKSPACE: cwd };
  const { stdout } = panelscope(["check", ".", "--format", "github", "--junit", "out.xml"], { cwd, env });
  const [annotation, verdict, end] = stdout.split("\n");
  assert.ok(
    annotation.startsWith('::error file=a<b>&"|%2C%250A\\x0A%3A%3Aerror%3A%3Ax\\x1B.vcd,title=timing/tcycle::'),
    annotation,
  );
  assert.deepEqual([verdict, end], ["FAIL  1 capture: 0 passed, 1 failed", ""]);
  const summary = readFileSync(env.GITHUB_STEP_SUMMARY, "utf8");
  assert.ok(summary.startsWith("earlier\n## panelscope: FAIL") && summary.includes('| a\\<b\\>\\&"\\|,'), summary);
  assert.equal(
    junit(readFileSync(join(cwd, "out.xml"), "utf8")).testsuite[0].name,
    'a<b>&"|,%0A\\x0A::error::x\\x1B.vcd',
  );
});

test("the HTML report holds the accepted findings and the unreadable capture", () => {
  const report = join(folderOf({}), "report.html");
  assert.equal(check(MIXED, "waived.vcd", "broken.vcd", "--html", report).status, 2);
  const html = readFileSync(report, "utf8");
  assert.ok(html.includes("Tested hot and cold.") && html.includes("not recognised as a capture"));
});

test("a report never overwrites a capture or the configuration", () => {
  for (const file of ["good.vcd", "fast.vcd", "panelscope.yaml"]) {
    const before = readFileSync(join(MIXED, file));
    assert.equal(check(MIXED, "good.vcd", "--html", file).status, 2);
    assert.deepEqual(readFileSync(join(MIXED, file)), before);
  }
});

test("the exit status survives a closed pipe", async () => {
  const child = spawn(process.execPath, [packagePath("dist", "panelscope.cjs"), "check", "fast.vcd"], { cwd: MIXED });
  child.stdout.destroy();
  assert.deepEqual(await once(child, "exit"), [1, null]);
});

test("the Action's check step takes its inputs as data", { skip: process.platform === "win32" }, () => {
  const { steps } = parse(readFileSync(packagePath("action.yml"), "utf8")).runs;
  for (const { run } of steps) assert.doesNotMatch(run, /\$\{\{/);
  const cwd = project({ "-a $(b).vcd": UNDEFINED_TWICE, "more/c.vcd": GOOD });
  const step = (inputs: Record<string, string>) => {
    const given: Record<string, string> = { captures: "-a $(b).vcd\r\n\nmore\n", html: "", junit: "", ...inputs };
    const env = Object.entries<string>(steps[1].env).map(([name, value]) => [
      name,
      given[/inputs\.(\w+)/.exec(value)?.[1] ?? ""],
    ]);
    return spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", steps[1].run], {
      cwd,
      encoding: "utf8",
      env: { PATH: process.env.PATH, GITHUB_ACTION_PATH: packagePath(), ...Object.fromEntries(env) },
    });
  };
  const lenient = step({ strict: "false", junit: "out dir/junit.xml" });
  assert.equal(lenient.status, 0);
  assert.match(lenient.stdout, /^::warning file=-a \$\(b\)\.vcd,.*\nWARN {2}2 captures/);
  assert.equal(junit(readFileSync(join(cwd, "out dir", "junit.xml"), "utf8")).testsuite.length, 2);
  assert.deepEqual([step({ strict: "true" }).status, step({ strict: "yes" }).status], [1, 2]);
});
