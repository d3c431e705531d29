import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, eventsOf, namesOf, open } from "./helpers.ts";
import { EXPORTS } from "./writers/exports.ts";
import { lines } from "./writers/wave.ts";

const I2C_TITLES = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK";

/** One word for each event: S, P, an address such as 3cW, or a byte; with ! where it was not acknowledged. */
async function traffic(content: string): Promise<string> {
  const words = (await eventsOf(await open(content))).map((event) => {
    if (event.type === "word") return event.values.map((value) => value?.toString(16) ?? "").join("/");
    if (event.type === "start" || event.type === "stop") return event.type === "start" ? "S" : "P";
    const direction = event.type === "address" ? "WR"[Number(event.read)] : "";
    return "value" in event ? `${event.value.toString(16)}${direction}${event.ack ? "" : "!"}` : "";
  });
  return words.join(" ");
}

test("an SPI export gives words under the file's own column names", async () => {
  const capture = await open(EXPORTS["SPI analyzer export"]);
  assert.deepEqual([namesOf(capture), capture.originS], [["MOSI", "MISO"], 1.5]);
  assert.deepEqual(await eventsOf(capture), [
    { type: "word", tick: 0, values: [0xae, 0] },
    { type: "word", tick: 10_000_000, values: [0x2c, 0xff] },
  ]);
});

for (const format of ["I2C analyzer export", "I2C data table", "I2C decoded protocols"] as const) {
  test(`${format}: every transfer has its start and its seven-bit address`, async () => {
    assert.equal(await traffic(EXPORTS[format]), "S 3cW 0 ae P S 3cW 0 2c! P");
  });
}

test("values are read in the radix that was on screen", async () => {
  const spi = (...values: string[]) =>
    lines(["Time [s],Packet ID,MOSI,MISO", ...values.map((value, at) => `0.${at},,${value},`)]);
  assert.equal(await traffic(spi("174", "7")), "ae/ 7/");
  assert.equal(await traffic(spi("0b 1010 1110", "0b00000111")), "ae/ 7/");
  assert.equal(await traffic(spi("'174'", "7", "COMMA", '"', "' '")), "ae/ 37/ 2c/ 22/ 20/");
  assert.equal(await traffic(spi("'174' (0xAE)", "7 (0x37)")), "ae/ 37/");
});

test("early exports without titles, and Logic 1.x's table of all analyzers, are read", async () => {
  assert.equal(await traffic("1.21875e-06,0,0xAE,0x00\n2.5e-06,0,0x2C,0xFF\n"), "ae/0 2c/ff");
  const all = [
    "Time [s], Analyzer Name, Decoded Protocol Result",
    "0.1,SPI,MOSI: 17",
    "0.15,Serial,A",
    "0.2,SPI,MOSI: 174;  MISO: 0",
  ];
  assert.equal(await traffic(lines(all)), "11/ ae/0");
});

test("without packet numbers, a pause of two bytes starts a transfer", async () => {
  const rows = [0, 90, 180, 380, 470].map((micros, at) => `${(micros / 1e6).toFixed(9)},0,0x3C,0x0${at},Write,ACK`);
  assert.equal(await traffic(lines([I2C_TITLES, ...rows])), "S 3cW 0 1 2 P S 3cW 3 4 P");
});

test("an address that nothing answered has a row without data", async () => {
  assert.equal(await traffic(lines([I2C_TITLES, "0.1,,0x7A,,Write,NAK", "0.2,,0x7B,,Read,NAK"])), "S 3dW! P S 3dR! P");
});

test("a data table in ASCII has quotes, commas and line breaks in its cells", async () => {
  const cells = ['"\\0"', '""""', '","', '"\n"', '" "'];
  const rows = cells.map((cell, at) => `"SPI","result",0.${at},6.3e-07,${cell},`);
  const table = lines(['name,type,start_time,duration,"mosi","miso"', ...rows, '"Other","result",0.9,1e-07,"x",']);
  assert.equal(await traffic(table), "0/ 22/ 2c/ a/ 20/");
  assert.equal(await traffic(table.replace('" "', " ")), "0/ 22/ 2c/ a/ 20/");
  assert.match((await open(table)).notes.join(), /Only the rows of the analyzer "SPI"/);
});

test("a data table whose bytes have become dots is refused", async () => {
  const rows = [1, 2, 3].map((at) => `"SPI","result",0.${at},1e-07,"."`);
  await assertRefused(lines(['name,type,start_time,duration,"mosi"', ...rows]), /ASCII[\s\S]*hexadecimal/);
});

test("a bad row is reported with its line, and a cut one is left out", async () => {
  const whole = EXPORTS["I2C analyzer export"];
  await assertRefused(whole.replace("0xAE", "0xAG"), /line 3: "0xAG"/);
  await assertRefused(whole.replace("1.5003", "1.4003"), /line 4: .*backwards/);
  const cut = await open(EXPORTS["SPI analyzer export"].slice(0, -2));
  assert.equal((await eventsOf(cut)).length, 1);
  assert.match(cut.truncated ?? "", /line 3/);
});

test("other decoders' results are refused with the way to a waveform", async () => {
  await assertRefused("Id,Time[s],0:SPI: MOSI data\n1,0.1,AE\n", /raw waveform/);
});
