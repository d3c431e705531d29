import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, line, namesOf, openWaveform, rowsOf, SMALL_WAVE } from "./helpers.ts";
import { f64, u8, u16, u32, u64 } from "./writers/fields.ts";
import { dsviewMembers, saleaeBinaries, saleaeMembers, sigrokMembers, zip } from "./writers/sessions.ts";

test("sigrok: a disabled probe keeps its bit, and a lower-case m means mega", async () => {
  const metadata =
    "[global]\n[device 1]\n capturefile = logic-1\nsamplerate = 2 mHz\nunitsize = 2\nprobe2 = SCL\nprobe16 = SDA\n";
  const capture = await openWaveform(
    zip({ version: "2", metadata, "logic-1": u16(0x0001, 0x0002, 0x0003, 0x8002, 0x8000) }),
  );
  assert.deepEqual([namesOf(capture), capture.sampling], [["SCL", "SDA"], { kind: "stated", rateHz: 2e6 }]);
  assert.deepEqual(await rowsOf(capture), [
    [0, 0],
    [1, 1],
    [3, 3],
    [4, 2],
    [5, 2],
  ]);
});

test("sigrok: the top bit of a four-byte sample is read", async () => {
  const metadata = "[device 1]\nsamplerate=1 kHz\nunitsize=4\nprobe32=A\n";
  const capture = await openWaveform(zip({ version: "2", metadata, "logic-1-1": u32(1, 0x80000000, 0xffffffff, 0) }));
  assert.deepEqual(await rowsOf(capture), [
    [0, 0],
    [1, 1],
    [3, 0],
    [4, 0],
  ]);
});

test("sigrok: a session without a rate is untimed until one is given, and a stated rate stands", async () => {
  const members = sigrokMembers(SMALL_WAVE);
  const rateless = zip({ ...members, metadata: String(members.metadata).replace(/samplerate.*/, "") });
  assert.equal((await openWaveform(rateless)).sampling.kind, "untimed");
  assert.equal((await openWaveform(rateless, { sampleRateHz: 4e6 })).tickSeconds, 250e-9);
  assert.equal((await openWaveform(zip(members), { sampleRateHz: 4e6 })).tickSeconds, 100e-9);
});

test("sigrok: a missing member is a gap in time, and is refused", async () => {
  const { "logic-1-2": _, ...members } = sigrokMembers(SMALL_WAVE, { memberBytes: 10 });
  await assertRefused(zip(members), /member logic-1-2: .*missing/);
});

test("Saleae: run lengths are most significant part first, plus one", async () => {
  const header = [Buffer.from("<SALEAE>"), u32(2, 100), u8(1), f64([1e6]), u64(0), f64([0]), u8(0, 0), u64(1)];
  const chunk = [u64(0, 1_671_171), u16(1), u64(5), u8(0x40, 0xe5, 0xff, 0x7f, 0x02)];
  const capture = await openWaveform({ "digital-7.bin": Buffer.concat([...header, ...chunk]) });
  assert.deepEqual(
    [namesOf(capture), await rowsOf(capture)],
    [
      ["Channel 7"],
      [
        [0, 1],
        [1_671_168, 0],
        [1_671_171, 0],
      ],
    ],
  );
});

test("Saleae: sample numbers pass 2^32", async () => {
  const wave = {
    rateHz: 500e6,
    names: ["A"],
    rows: [
      [0, 0],
      [2 ** 33 + 1, 1],
    ] as [number, number][],
    endSample: 2 ** 34,
  };
  assert.deepEqual(await rowsOf(await openWaveform(zip(saleaeMembers(wave)))), [...wave.rows, [2 ** 34, 1]]);
});

test("Saleae: a trimmed session shows only what was kept, on the trigger's time axis", async () => {
  const capture = await openWaveform(
    zip(saleaeMembers(SMALL_WAVE, { trim: [12, 35], data: { digitalTriggerTime: 2e-6 } })),
  );
  assert.deepEqual(await rowsOf(capture), [
    [0, 1],
    [3, 0],
    [10, 2],
    [18, 3],
    [23, 3],
  ]);
  assert.equal(Math.round(capture.originS * 1e9), -800);
});

test("Saleae: names and analyzer settings are passed on", async () => {
  const setting = (title: string, value: number | null) => ({ title, setting: { value } });
  const analyzers = [
    { type: "SPI", settings: [setting("Clock", 1), setting("MOSI", 0), setting("Enable", null)] },
    { type: "CAN" },
  ];
  const capture = await openWaveform(zip(saleaeMembers(SMALL_WAVE, { data: { analyzers } })));
  assert.deepEqual([namesOf(capture), capture.hints], [["SCL", "SDA"], [{ bus: "spi", lines: { sck: 1, mosi: 0 } }]]);
});

test("Saleae: unknown versions and Logic 1.x sessions are refused with the way to export", async () => {
  await assertRefused(zip(saleaeMembers(SMALL_WAVE, { version: 4 })), /version 4[\s\S]*Export Raw Data/);
  await assertRefused(saleaeBinaries(SMALL_WAVE, { version: 2 }), /version 2[\s\S]*Export Raw Data/);
  await assertRefused(Buffer.from("\x7f\x01\x0a\x01\x0aData save2\0\0"), /Logic 1\.x[\s\S]*export/);
});

test("Saleae: runs that do not add up, and a cut binary export, are refused", async () => {
  const members = saleaeMembers(SMALL_WAVE);
  const runs = members["digital-0.bin"] as Buffer;
  runs[runs.length - 1]++;
  await assertRefused(zip(members), /member digital-0\.bin.*do not add up/);
  await assertRefused((saleaeBinaries(SMALL_WAVE)["digital_0.bin"] as Buffer).subarray(0, 55), /cut off/);
});

test("DSView: the earliest sample is bit 0, and probe numbers may have gaps", async () => {
  const header = "[version]\nversion = 2\n[header]\ntotal samples = 12\nsamplerate = 20 MHz\nprobe5 = SCL\n";
  const capture = await openWaveform(zip({ header, session: "{}", "L-5/0": u8(0b1100_0001, 0b1010_0001) }));
  assert.deepEqual(await rowsOf(capture, [line(0)]), [
    [0, 1],
    [1, 0],
    [6, 1],
    [9, 0],
    [12, 0],
  ]);
});

test("DSView: other modes are refused with the way to export", async () => {
  const members = dsviewMembers(SMALL_WAVE);
  await assertRefused(
    zip({ ...members, header: String(members.header).replace("mode = 0", "mode = 1") }),
    /oscilloscope[\s\S]*Export/,
  );
});
