import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { type TestContext, test } from "node:test";
import { shellQuoted } from "../../src/support/shell.ts";
import { exactFile, panelscope } from "../support/run.ts";
import { streamingDriver } from "./helpers.ts";
import { Pty, viewCommand } from "./pty.ts";

const ON_LINUX = { timeout: 60_000, skip: process.platform !== "linux" && "needs util-linux's script" };
const file = exactFile(streamingDriver());
const view = viewCommand([file, "--module", "sh1106-128x64"]);

/** Prints the terminal's modes before and after, to show that they came back. */
function started(context: TestContext, command: string, env = {}): Pty {
  const pty = new Pty(`echo "modes $(stty -g)"; ${command}; echo "status $?"; echo "modes $(stty -g)"`, { env });
  context.after(() => pty.close());
  return pty;
}

/** What was printed on the normal screen afterwards. */
async function restored(pty: Pty): Promise<string> {
  await pty.exited;
  const [before, afterwards] = pty.output.match(/modes \S+/g) ?? [];
  assert.equal(afterwards, before);
  const parts = pty.output.split("\x1b[?7h\x1b[?25h\x1b[?1049l");
  assert.ok(parts.length === 2 && parts[0].includes("\x1b[?1049h"));
  assert.ok(!pty.output.includes("\x1b[2J"), "the screen is never cleared");
  return parts[1];
}

test("on a terminal it answers keys, and gives the terminal back", ON_LINUX, async (context) => {
  const pty = started(context, view, { CI: "true" });
  await pty.shows(/Fix: Use a driver for the SH1106/);
  assert.ok(pty.output.includes("38;5;"));
  pty.type("\r");
  await pty.shows(/SCL.*▲ panel\/wrong-controller/s);
  pty.type("q");
  assert.match(await restored(pty), /status 0/);
});

test("it starts after a leading --", ON_LINUX, async (context) => {
  const pty = started(context, viewCommand([file]).replace(" view ", " -- view "));
  await pty.shows(/PASS/);
  pty.type("q");
  assert.match(await restored(pty), /status 0/);
});

test("with the capture on standard input and NO_COLOR, Ctrl-C ends it", ON_LINUX, async (context) => {
  const pty = started(context, `cat ${shellQuoted(file)} | ${viewCommand(["-"])}`, { NO_COLOR: "1" });
  await pty.shows(/PASS/);
  pty.type("\x03");
  assert.match(await restored(pty), /status 130/);
  assert.doesNotMatch(pty.output, /\[(\d+;)*[34]\d(;\d+)*m/);
});

test("it follows a resize, and SIGTERM gives the terminal back", ON_LINUX, async (context) => {
  const pty = started(context, `sh -c ${shellQuoted(`echo "pid $$ on $(tty)"; exec ${view}`)}`);
  await pty.shows(/FAIL/);
  const [, pid, device] = /pid (\d+) on (\S+)/.exec(pty.output) ?? [];
  execFileSync("stty", ["-F", device, "cols", "160", "rows", "50"]);
  await pty.shows(/^(.{160}\n){49}.{160}$/);
  process.kill(Number(pid), "SIGTERM");
  assert.match(await restored(pty), /status 143/);
});

test("an error is printed on the normal screen", ON_LINUX, async (context) => {
  const pty = started(context, viewCommand([file, "--vdd", "5"]));
  assert.match(await restored(pty), /not 5 V.*status 2/s);
});

test("without a terminal it points to check and decode", () => {
  const { status, stdout, stderr } = panelscope(["view", file]);
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /panelscope check.*panelscope decode/);
});
