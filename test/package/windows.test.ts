/** What can be simulated of Windows anywhere. */
import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { shellQuoted } from "../../src/support/shell.ts";
import { save } from "../capture/writers/save.ts";
import { Board, commands } from "../support/board.ts";
import { exactFile, panelscope } from "../support/run.ts";

const AS_WINDOWS = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent('Object.defineProperty(process, "platform", { value: "win32" })')}`,
};
const LOG = "C ae af\r\nD 01\r\n";

test("an argument is quoted for cmd and PowerShell alike", () => {
  const quoted = ["C:\\a\\b.yaml", "scl=D0,sda=D1", "cs=Channel 3 & io[1]", "my dir\\", "cs=it's $x"].map((text) =>
    shellQuoted(text, true),
  );
  assert.deepEqual(quoted, [
    "C:\\a\\b.yaml",
    '"scl=D0,sda=D1"',
    '"cs=Channel 3 & io[1]"',
    '"my dir\\\\"',
    "'cs=it''s $x'",
  ]);
});

test("flags stand on one line, however narrow the terminal", () => {
  const file = exactFile(new Board("spi4").send(commands("AE A1 C8 AF")));
  const { stdout } = panelscope(["check", file, "--module", "ssd1306-128x64"], {
    env: { ...AS_WINDOWS, COLUMNS: "40" },
  });
  assert.match(stdout, /--module ssd1306-128x64 --bus spi4 --map "sck=SCK,mosi=MOSI,cs=CS,dc=DC"\n/);
});

test("the command expands a pattern itself, in natural order, and on Windows in any case", () => {
  const folder = dirname(save({ "b10.log": LOG, "b2.log": LOG, "C.LOG": LOG, ".hidden.log": LOG, "d.txt": LOG })[0]);
  const checked = (pattern: string, env = {}) =>
    JSON.parse(panelscope(["check", pattern, "--format", "json"], { cwd: folder, env }).stdout).captures.map(
      ({ file }) => basename(file),
    );
  assert.deepEqual(checked("*.log", AS_WINDOWS), ["C.LOG", "b2.log", "b10.log"]);
  assert.deepEqual(checked(join(dirname(folder), `${basename(folder)}*`, "b?.log")), ["b2.log"]);
  const { status, stderr } = panelscope(["check", "*.sr"], { cwd: folder });
  assert.equal(status, 2);
  assert.match(stderr, /\*\.sr: no file matches/);
});
