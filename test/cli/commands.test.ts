import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { decode as decodePng } from "fast-png";
import { GifReader } from "omggif";
import { packagePath } from "../../src/node/package-root.ts";
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import { Board, commands, data, MS } from "../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../support/firmware.ts";
import { exactFile, panelscope } from "../support/run.ts";

const PICTURE = pattern(128, 64);
const booted = (setUp = SET_UP.ssd1306, timing = {}) => new Board("spi4", timing).send(boot(setUp, pages(PICTURE)));
const GOOD = exactFile(booted());
const DARK = exactFile(
  booted(SET_UP.ssd1306.replace("8D 14 ", "").replace("DA 12", "DA 02"), { high: 40, low: 40, setup: 30 }),
);
const ANIMATED = exactFile(
  booted()
    .wait(100 * MS)
    .send(pages(pattern(128, 64, 1)))
    .wait(200 * MS)
    .send(commands("A7")),
);
const output = (name: string) => join(dirname(save({ keep: "" })[0]), name);
const ESCAPE = "\x1b";

describe("check", () => {
  test("--rotate turns the picture", () => {
    const { rows } = JSON.parse(panelscope(["check", GOOD, "--rotate", "180", "--format", "json"]).stdout).captures[0]
      .picture;
    assert.deepEqual(
      rows,
      PICTURE.map((row) =>
        row
          .map((level) => level.toString(16))
          .reverse()
          .join(""),
      ).reverse(),
    );
  });

  test("tells the whole story in 80 columns, with no colour in a pipe", () => {
    const { status, stdout, stderr } = panelscope(["check", DARK, "--module", "ssd1306-128x64", "--verbose"]);
    assert.deepEqual([status, stderr], [1, ""]);
    assert.match(stdout, /VDD 3\.3 V, assumed/);
    assert.match(stdout, /^ {2}tcycle +clock period +≥ 100 ns +80 ns +-20 ns +fail$/m);
    assert.match(stdout, /Fix: Send 8D 14 before AF/);
    assert.match(stdout, /\nFAIL {2}Picture: in doubt\. Datasheet: 1 limit missed/);
    assert.deepEqual(
      stdout
        .split("\n")
        .slice(1)
        .filter((line) => line.length > 80 || line.includes(ESCAPE)),
      [],
    );
  });

  test("draws in half blocks where there is room, and NO_COLOR wins", () => {
    assert.match(panelscope(["check", GOOD], { env: { COLUMNS: "140" } }).stdout, /│[▀▄█ ]{128}│/);
    assert.ok(panelscope(["check", GOOD], { env: { FORCE_COLOR: "1" } }).stdout.includes(`${ESCAPE}[32`));
    assert.ok(!panelscope(["check", GOOD], { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stdout.includes(ESCAPE));
  });

  test("--strict fails on a warning", () => {
    const file = exactFile(booted(SET_UP.ssd1306.replace("A4", "A5")));
    assert.deepEqual(
      [[], ["--strict"]].map((flags) => panelscope(["check", file, ...flags]).status),
      [0, 1],
    );
  });

  test("reads standard input", () => {
    const { captures } = JSON.parse(
      panelscope(["check", "-", "--format", "json"], { input: readFileSync(GOOD) }).stdout,
    );
    assert.deepEqual([captures[0].bus, captures[0].resolutionNs, captures[0].traffic.dataBytes], ["spi4", 0, 1024]);
  });

  test("names from a capture cannot drive the terminal", () => {
    const wave = booted().wave();
    const [file] = save({
      [`a${ESCAPE}[2J.vcd`]: vcd({ ...wave, names: [`SCK${ESCAPE}[31m`, ...wave.names.slice(1)] }),
    });
    for (const args of [["check"], ["info"], ["decode"], ["check", "--map", "sck=x"]]) {
      const { stdout, stderr } = panelscope([...args, file]);
      assert.ok(!(stdout + stderr).includes(ESCAPE) && /\[31m|\[2J/.test(stdout + stderr), args.join(" "));
    }
  });
});

describe("decode", () => {
  const SHORT = exactFile(new Board("i2c").send([...commands("A8 3F B2 05"), ...data([1, 2, 3])]));
  const lines = (...args: string[]) =>
    panelscope(["decode", SHORT, "-m", "ssd1306-128x64", ...args])
      .stdout.trimEnd()
      .split("\n");

  test("reads like the datasheet, and folds data into one line", () => {
    assert.deepEqual(
      lines()
        .slice(1)
        .map((line) => line.slice(13)),
      [
        "A8 3F     Set multiplex ratio: 64 lines",
        "B2        Set page address: 2",
        "05        Set lower column address: 5",
        "          Write 3 bytes: page 2, columns 5-7",
      ],
    );
  });

  test("has forms for programs", () => {
    assert.deepEqual(lines("--format", "bytes"), ["C a8", "C 3f", "C b2", "C 05", "D 01", "D 02", "D 03"]);
    assert.deepEqual(JSON.parse(lines("--format", "jsonl")[0]).fields, { multiplex: 63 });
    assert.match(lines("--format", "csv")[4], /^[\d.]+,[\d.]+,data,,"Write 3 bytes: page 2, columns 5-7"$/);
    assert.deepEqual(
      lines("--layer", "bus", "--format", "jsonl")
        .slice(0, 2)
        .map((line) => JSON.parse(line)),
      [
        { type: "start", repeated: false, atS: 0.00001 },
        { type: "address", value: 60, read: false, ack: true, atS: 0.0000128 },
      ],
    );
  });

  test("gives the set-up as a C array, without the frame's addressing", () => {
    const { stdout } = panelscope(["decode", GOOD, "--format", "c"]);
    assert.equal(
      stdout
        .replace(/\/\*.*?\*\//g, "")
        .match(/(?<=0x)../g)
        .join(" "),
      `${SET_UP.ssd1306} AF`,
    );
    assert.match(stdout, /0xA8, 0x3F, +\/\* Set multiplex ratio: 64 lines \*\//);
  });

  test("says what it chose on standard error, and ends quietly when its reader does", {
    skip: process.platform === "win32",
  }, () => {
    const script = '"$0" "$1" decode "$2" --layer bus --format jsonl | head -n 1; exit "$PIPESTATUS"';
    const { status, stderr } = spawnSync(
      "bash",
      ["-c", script, process.execPath, packagePath("dist", "panelscope.cjs"), ANIMATED],
      { encoding: "utf8" },
    );
    assert.deepEqual([status, stderr], [0, "Using --bus spi4 --map sck=SCK,mosi=MOSI,cs=CS,dc=DC\n"]);
  });
});

describe("render", () => {
  function rendered(file: string, ...args: string[]) {
    const path = output("picture.png");
    assert.equal(panelscope(["render", file, "-o", path, ...args]).status, 0);
    assert.deepEqual(readdirSync(dirname(path)), ["keep", "picture.png"]);
    return decodePng(readFileSync(path));
  }
  const greys = (picture: number[][]) => picture.flat().map((level) => 17 * level);

  test("--plain is the glass at --at, or at the end", () => {
    assert.deepEqual([...rendered(ANIMATED, "--plain", "--at", "50ms").data], greys(PICTURE));
    assert.deepEqual(
      [...rendered(ANIMATED, "--plain").data],
      greys(pattern(128, 64, 1)).map((grey) => 255 - grey),
    );
    assert.deepEqual([...rendered(GOOD, "--plain", "--rotate", "180").data], greys(PICTURE).reverse());
  });

  test("--ram has all of the RAM, and without --plain the picture is enlarged", () => {
    assert.equal(rendered(GOOD, "--plain", "--ram", "-m", "sh1106-128x64").width, 132);
    assert.equal(rendered(GOOD).width, 132 * 6);
  });

  test("a GIF has the capture's own timing", () => {
    const path = output("frames.gif");
    panelscope(["render", ANIMATED, "-o", path]);
    const gif = new GifReader(readFileSync(path));
    assert.deepEqual(
      Array.from({ length: gif.numFrames() }, (_, frame) => gif.frameInfo(frame).delay),
      [11, 20, 100],
    );
  });

  test("never writes over its input", () => {
    const [file] = save({ "capture.png": readFileSync(GOOD) });
    assert.match(panelscope(["render", file, "-o", file]).stderr, /also an input/);
    assert.deepEqual(readFileSync(file), readFileSync(GOOD));
  });
});

test("diff shows registers, set-up, timing and pixels", () => {
  const { status, stdout } = panelscope(["diff", GOOD, DARK]);
  assert.equal(status, 1);
  assert.match(stdout, /Charge pump \(8D\) +on +off/);
  assert.match(stdout, /- +8D 14 +- +Set charge pump: on/);
  assert.match(stdout, /~ +DA 12 +DA 02 +Set COM pins layout: alternating → sequential/);
  assert.match(stdout, /tcycle +≥ 100 ns +\+900 ns +pass +-20 ns +fail/);
  assert.match(stdout, /DIFFERENT .*2\sregisters,\s+2\s+set-up\s+commands,.*timing\s+rows,.*[\d,]+\s+pixels/s);
  const same = panelscope(["diff", GOOD, GOOD]);
  assert.deepEqual([same.status, same.stdout.includes("SAME")], [0, true]);
});

test("info counts edges", () => {
  const { format, resolutionNs, channels } = JSON.parse(
    panelscope(["info", exactFile(new Board("spi4").send(commands("A6"))), "--format", "json"]).stdout,
  );
  assert.deepEqual(
    [format, resolutionNs, channels.map(({ name, edges }) => `${name} ${edges}`)],
    ["vcd", 0, ["SCK 16", "MOSI 6", "CS 2", "DC 0"]],
  );
});

test("modules lists by chip, and filters by words", () => {
  assert.match(
    panelscope(["modules"]).stdout,
    /^Monochrome OLED$.*^ {2}SSD1316 +ssd1316-128x32, zjy018-ssd1316$.*^Colour TFT$/ms,
  );
  const ids = (...words: string[]) => panelscope(["modules", ...words]).stdout.match(/^[a-z]\S+/gm);
  assert.deepEqual(ids("SSD1316", "spi4"), ["ssd1316-128x32"]);
  assert.deepEqual([ids("round"), ids("color", "240x135")], [["gc9a01-240x240"], ["st7789-135x240"]]);
  assert.equal(panelscope(["modules", "e-paper"]).status, 2);
});

test("modules prints the tables with their sources", () => {
  const { stdout } = panelscope(["modules", "palm-sh1106"]);
  assert.match(stdout, /tSCYC +clock period +≥ 500 ns +≥ 250 ns/);
  assert.match(stdout, /Source: Palm Technology[^≥]*section 3\.3\.3\.1/);
  assert.match(panelscope(["modules", "ssd1306-88x24"]).stdout, /Glass +88 x 24/);
});

test("bad input gets one message with the way out, and exit status 2", () => {
  const [empty, cut, other] = save({
    "empty.vcd": "",
    "cut.vcd": readFileSync(GOOD).subarray(0, 40),
    "notes.txt": "Dear supplier,\nit is dark.\n",
  });
  for (const [args, expected] of [
    [["check", "missing.vcd"], /missing\.vcd/],
    [["check", empty], /empty\.vcd.*empty/],
    [["decode", cut], /cut\.vcd/],
    [["info", other], /notes\.txt/],
    [["check", GOOD, "-m", "ssd1306"], /no module "ssd1306"\nUse one of ssd1306-128x32, ssd1306-128x64/],
    [["check", GOOD, "-m", "ili9488"], /the chips are ch1120, gc9a01, ili9341, /],
    [["check", GOOD, "--map", "sck=D9"], /no channel "D9"/],
    [["check", GOOD, "--vdd", "high"], /Write volts/],
    [["render", GOOD, "-o", "picture.jpg"], /only PNG and GIF/],
    [["render", GOOD, "-o", join(GOOD, "picture.png")], /cannot be written/],
    [["render", GOOD, "-o", output("early.png"), "--at", "-1s"], /before the capture/],
  ]) {
    const { status, stdout, stderr } = panelscope(args);
    assert.deepEqual([status, stdout], [2, ""], args.join(" "));
    assert.match(stderr, expected);
    assert.match(stderr, /\n.+\n$/);
    assert.doesNotMatch(stderr, /\n\s+at |internal error/);
  }
});

describe("slips on the command line", () => {
  test("are refused with what to write", () => {
    for (const [args, expected] of [
      [[GOOD], /Try: panelscope check /],
      [["check", GOOD, "--html", "--strict"], /^panelscope: .*Write the name of a file/],
      [["check", GOOD, "--sample-rate", "24"], /such as 24MHz/],
      [["check", GOOD, "--bus", "spi"], /D\/C line is spi4/],
    ]) {
      const { status, stdout, stderr } = panelscope(args);
      assert.deepEqual([status, stdout], [2, ""], args.join(" "));
      assert.match(stderr, expected);
    }
  });

  test("two captures given as one are not merged in silence", () => {
    assert.match(panelscope(["decode", GOOD, GOOD]).stderr, /These 2 files are merged as one recording/);
  });
});

test("a narrow terminal gets a smaller picture, and flags that still paste", () => {
  const wave = booted().wave();
  const [file] = save({ "a.vcd": vcd({ ...wave, names: wave.names.map((name) => `display_${name}`) }) });
  const { stdout } = panelscope(["check", file], { env: { COLUMNS: "60" } });
  assert.match(stdout, /│.{32}│\n {2}└─+ 1:2 ─┘/);
  const flags = /Flags +((?:.*\\\n)+.*)/.exec(stdout)[1];
  assert.ok(flags.split("\n").every((line) => line.length <= 60));
  const [pasted] = JSON.parse(
    panelscope(["check", file, ...flags.split(/[\s\\]+/), "--format", "json"]).stdout,
  ).captures;
  assert.deepEqual([pasted.mapSource, Object.keys(pasted.map).sort()], ["option", ["cs", "dc", "mosi", "sck"]]);
});

test("render names the last moment at which a dark display was lit", () => {
  const file = exactFile(booted().wait(MS).send(commands("AE")));
  const path = output("lit.png");
  const [, at] = /--at (\S+) shows/.exec(panelscope(["render", file, "-o", path]).stderr);
  panelscope(["render", file, "-o", path, "--plain", "--at", at]);
  assert.deepEqual(
    [...decodePng(readFileSync(path)).data],
    PICTURE.flat().map((level) => 17 * level),
  );
});

test("the other commands read a capture by its panelscope.yaml, as check does", () => {
  const [file] = save({
    "a.vcd": readFileSync(GOOD),
    "panelscope.yaml": "version: 1\ndefaults: { module: sh1106-128x64 }\n",
  });
  const ramWidth = (capture: string, ...flags: string[]) => {
    const path = output("ram.png");
    panelscope(["render", capture, "-o", path, "--plain", "--ram", ...flags]);
    return decodePng(readFileSync(path)).width;
  };
  assert.deepEqual(
    [ramWidth(file), ramWidth(dirname(file)), ramWidth(file, "--no-config"), ramWidth(file, "-m", "ssd1306-128x64")],
    [132, 132, 128, 128],
  );
  assert.match(panelscope(["decode", file]).stderr, /^Settings from .*panelscope\.yaml\nUsing --bus/);
  assert.equal(panelscope(["diff", file, GOOD]).stdout.match(/^ {3}sh1106-128x64,/gm).length, 2);
});

test("under a limit on addresses, the message's way out works", { skip: process.platform !== "linux" }, () => {
  const command = [
    process.execPath,
    packagePath("dist", "panelscope.cjs"),
    "check",
    packagePath("captures", "zjy018-i2c-meter.sr"),
  ];
  const limited = (NODE_OPTIONS: string) =>
    spawnSync("sh", ["-c", 'ulimit -v 6000000; exec "$@"', "sh", ...command], {
      encoding: "utf8",
      env: { ...process.env, NODE_OPTIONS },
    });
  const { status, stderr } = limited("");
  // Where Node checks bounds without reserving addresses, there is nothing to refuse.
  if (status !== 0)
    assert.deepEqual([status, /NODE_OPTIONS=(\S+)\./.exec(stderr)?.[1]], [2, "--disable-wasm-trap-handler"]);
  assert.equal(limited("--disable-wasm-trap-handler").status, 0);
});
