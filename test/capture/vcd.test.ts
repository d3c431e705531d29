import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertRefused, line, namesOf, openWaveform, rowsOf } from "./helpers.ts";

const ONE_WIRE = "$timescale 1 ns $end\n$var wire 1 ! a $end\n$enddefinitions $end\n";

test("z reads as high and floating; x keeps the last level, or is high at the start", async () => {
  const capture = await openWaveform(
    `${ONE_WIRE}#0 x! #1 0! #2 X! #3 z! #4 1! #5 L! #6 U! #7 H! #8 Z! #9 0! #10 1! #12\n`,
  );
  const expected = [
    [0, 1, 0, 1],
    [1, 0],
    [2, 0, 0, 1],
    [3, 1, 1],
    [4, 1],
    [5, 0],
    [6, 0, 0, 1],
    [7, 1],
    [8, 1, 1],
    [9, 0],
    [10, 1],
    [12, 1],
  ];
  assert.deepEqual(await rowsOf(capture), expected);
});

test("only the last value at a repeated time counts", async () => {
  const capture = await openWaveform(`${ONE_WIRE}#0 0! #0 1! #5 0! #5 1! #7 0!\n`);
  assert.deepEqual(await rowsOf(capture), [
    [0, 1],
    [7, 0],
  ]);
  assert.deepEqual(await capture.census(), { channels: [{ edges: 1 }], endTick: 7 });
});

test("ticks start at the first time stamp, or at zero where values come first", async () => {
  const late = await openWaveform(`${ONE_WIRE}$dumpvars #500 0! #520 1!\n`);
  assert.deepEqual(
    [Math.round(late.originS * 1e9), await rowsOf(late)],
    [
      500,
      [
        [0, 0],
        [20, 1],
      ],
    ],
  );
  const early = await openWaveform(`${ONE_WIRE}$dumpvars 0! $end #520 1!\n`);
  assert.deepEqual(
    [early.originS, await rowsOf(early)],
    [
      0,
      [
        [0, 0],
        [520, 1],
      ],
    ],
  );
});

test("short vectors extend to the left, whatever their identifier looks like", async () => {
  const capture = await openWaveform(
    "$timescale 1ns $end $var reg 8 #1 data [7:0] $end $enddefinitions $end\n#0 b1 #1 #1 b10000000 #1 #2 bz0 #1 #3 b0b11 #1 #4 0#1\n",
  );
  assert.deepEqual(capture.channels, [{ name: "data", aliases: [], kind: "vector", width: 8 }]);
  assert.deepEqual(await rowsOf(capture, [line(0, 0), line(0, 7)]), [
    [0, 1],
    [1, 2],
    [2, 2, 2],
    [3, 1],
    [4, 0],
  ]);
  assert.equal((await capture.census()).channels[0].edges, 4);
});

test("a bus declared bit by bit is also offered whole", async () => {
  const capture = await openWaveform(
    "$timescale 1ns $end $var wire 1 a d [1] $end $var wire 1 b d [0] $end $enddefinitions $end #0 0a 1b #5 1a 0b\n",
  );
  assert.deepEqual(namesOf(capture), ["d[1]", "d[0]", "d"]);
  assert.deepEqual(await rowsOf(capture, [line(2, 0), line(2, 1)]), [
    [0, 1],
    [5, 2],
  ]);
  assert.equal((await capture.census()).channels[2].edges, 1);
});

test("variables that share an identifier are one channel; a name that repeats gets its scope", async () => {
  const capture = await openWaveform(`$timescale 1ns $end
    $scope module tb $end $var wire 1 ! sck $end $var wire 1 " cs $end
    $scope module dut $end $var wire 1 ! clk $end $var wire 1 # cs $end $upscope $end $upscope $end
    $enddefinitions $end #0 0!`);
  assert.deepEqual(
    capture.channels.map(({ name, aliases }) => [name, ...aliases]),
    [["sck", "clk", "tb.sck", "tb.dut.clk"], ["tb.cs", "cs"], ["tb.dut.cs"]],
  );
});

test("thousands of signals keep their identifiers apart", async () => {
  const ids = Array.from({ length: 3000 }, (_, index) => index.toString(36).padStart(1 + (index % 11), "_"));
  const declarations = ids.map((id, index) => `$var wire 1 ${id} s${index} $end`).join("\n");
  const pulses = ids.map((id, index) => `#${index + 1} 1${id}`).join("\n");
  const capture = await openWaveform(
    `$timescale 1ns $end ${declarations} #0 ${ids.map((id) => `0${id}`).join(" ")} ${pulses}\n`,
  );
  assert.deepEqual(await rowsOf(capture, [line(1), line(2991), line(2992)]), [
    [0, 0],
    [2, 1],
    [2992, 3],
    [2993, 7],
    [3000, 7],
  ]);
  assert((await capture.census()).channels.every(({ edges }) => edges === 1));
});

test("femtoseconds past 2^53 become exact picoseconds, and finer digits are owned up to", async () => {
  const header = ONE_WIRE.replace("1 ns", "1 fs");
  const exact = await openWaveform(`${header}#0 0! #60000000000001000 1!\n`);
  assert.deepEqual(
    [exact.tickSeconds, await rowsOf(exact), exact.notes],
    [
      1e-12,
      [
        [0, 0],
        [60_000_000_000_001, 1],
      ],
      [],
    ],
  );
  const finer = await openWaveform(`${header}#0 0! #2600 1!\n`);
  assert.deepEqual(await rowsOf(finer), [
    [0, 0],
    [3, 1],
  ]);
  assert.match(finer.notes[0], /rounded/);
});

test("fractional times, a width joined to its identifier and a banner are read", async () => {
  const capture = await openWaveform(
    "META samplerate: 1\n$timescale\n1\nus\n$end $var wire 1! DIO 0 $end #0 0 ! #3.25 1! #4.0 0!\n",
  );
  assert.deepEqual(
    [namesOf(capture), await rowsOf(capture)],
    [
      ["DIO 0"],
      [
        [0, 0],
        [3250, 1],
        [4000, 0],
      ],
    ],
  );
});

test("the header tells a simulator's exact times from an analyzer's", async () => {
  const samplingOf = async (header: string) => (await openWaveform(`${header} $var wire 1 ! a $end #0 0!\n`)).sampling;
  const sigrok = "$version libsigrok $end $timescale 100 ps $end";
  assert.deepEqual(await samplingOf(`${sigrok} $comment Acquisition with 7/8 channels at 24 MHz $end`), {
    kind: "stated",
    rateHz: 24e6,
  });
  assert.equal((await samplingOf(sigrok)).kind, "unstated");
  assert.equal((await samplingOf("$version GTKWave Analyzer $end $timescale 244ns $end")).kind, "exact");
  assert.equal((await samplingOf("$timescale 1s $end")).kind, "untimed");
  assert.equal((await samplingOf("")).kind, "untimed");
});

test("damage is reported with its line", async () => {
  await assertRefused(`${ONE_WIRE}#0 0!\n#9 1!\n#4 0!\n`, /line 6: "#4" .*backwards/);
  await assertRefused(`${ONE_WIRE}#0 0!\r\n#9 1?\r\n`.replaceAll(/\r?\n/g, "\r\n"), /line 5: "1\?" .*never declared/);
  await assertRefused(`${ONE_WIRE}#0 0!\n#9o 1!\n`, /line 5: "#9o" is not a time stamp/);
  await assertRefused(`${ONE_WIRE}#0 0!\n${ONE_WIRE}`, /line 5: "\$timescale" does not belong/);
  await assertRefused(ONE_WIRE, /holds no values/);
  await assertRefused(ONE_WIRE.slice(0, 30), /ends within its declarations/);
});

test("a file cut in a time stamp or a change is read up to there", async () => {
  for (const tail of ["#1", "#200 1", "#200 b1 "]) {
    const capture = await openWaveform(`${ONE_WIRE}#0 0!\n#100 1!\n${tail}`);
    assert.deepEqual((await rowsOf(capture)).slice(0, 2), [
      [0, 0],
      [100, 1],
    ]);
    assert.match(capture.truncated ?? "", /line 6/);
  }
});

for (const simulator of ["icarus", "ghdl"]) {
  test(`a test bench's SPI bytes come through from ${simulator}`, async () => {
    const capture = await openWaveform(readFileSync(new URL(`simulators/${simulator}.vcd`, import.meta.url)));
    const rows = await rowsOf(
      capture,
      ["sck", "mosi"].map((name) => line(namesOf(capture).indexOf(name))),
    );
    const rises = rows.filter(([, levels], row) => row > 0 && levels & 1 & ~rows[row - 1][1]);
    assert.equal(rises.map(([, levels]) => levels >> 1).join(""), "10101110" + "10001101");
    assert.equal(Math.round((rises[1][0] - rises[0][0]) * capture.tickSeconds * 1e9), 250);
    assert.equal(capture.sampling.kind, "exact");
  });
}

test("no-break spaces in the header hide no declaration", async () => {
  const capture = await openWaveform(`$comment\u00a0pasted\u00a0$end\n${ONE_WIRE}#0 0! #5 1!\n`);
  assert.equal(capture.tickSeconds, 1e-9);
});
