/** The pipeline in a worker, on `File` objects, against the same pipeline in Node. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { analyzeForReport } from "../../src/analysis/detail.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { htmlReport } from "../../src/report/html/report.ts";
import { EXPORTS } from "../capture/writers/exports.ts";
import { type Files, WRITERS } from "../capture/writers/index.ts";
import { sigrokMembers, zip } from "../capture/writers/sessions.ts";
import { vcd } from "../capture/writers/text.ts";
import { bundledForBrowser } from "../package/core-bundle.ts";
import { Board, commands } from "../support/board.ts";
import { launchChromium } from "./chromium.ts";

const WORKER = `
  import { analyzeForReport } from "./src/analysis/detail.ts";
  import { htmlReport } from "./src/report/html/report.ts";
  import { files } from "./src/web/platform.ts";
  onmessage = async ({ data: { packaged, dropped } }) => {
    for (const [path, bytes] of packaged) files.set(path, bytes);
    const report = analyzeForReport(dropped, {}).then((entry) => htmlReport([entry], { strict: false }));
    postMessage(await report.catch(String));
  };`;

const PACKAGED = [
  "catalog.jsonl",
  "report.json",
  ...readdirSync(packagePath("dist/kernels")).map((name) => `kernels/${name}`),
];

const encoded = (files: Files) =>
  Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);

const browser = await launchChromium();
after(() => browser.close());
const page = await browser.newPage();
await page.addScriptTag({
  content: `
    const decoded = (files) => files.map(([name, text]) => [name, Uint8Array.from(atob(text), (c) => c.charCodeAt(0))]);
    const packaged = decoded(${JSON.stringify(encoded(Object.fromEntries(PACKAGED.map((name) => [`dist/${name}`, readFileSync(packagePath("dist", name))]))))});
    const worker = new Worker(URL.createObjectURL(new Blob([${JSON.stringify(await bundledForBrowser(WORKER))}])));
    window.report = (files) => new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage({ packaged, dropped: decoded(files).map(([name, bytes]) => new File([bytes], name)) });
    });`,
});

async function assertSame(files: Files, expected: RegExp): Promise<void> {
  const inputs = Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
  const inNode = await analyzeForReport(inputs, {}).then((entry) => htmlReport([entry], { strict: false }), String);
  const inBrowser = await page.evaluate<string>(`report(${JSON.stringify(encoded(files))})`);
  assert(expected.test(inNode), inNode.slice(0, 300));
  assert(inBrowser === inNode, inBrowser.slice(0, 300));
}

const REPORT = /^<!doctype html>/;
const wave = new Board("i2c").send(commands("AE 8D 14 A1 C8 81 7F AF")).wave(10e6);

for (const [format, write] of Object.entries(WRITERS)) test(format, () => assertSame(write(wave), REPORT));
for (const [format, text] of Object.entries(EXPORTS)) test(format, () => assertSame({ "bytes.csv": text }, REPORT));
test("a bus log", () => assertSame({ "bus.log.gz": gzipSync("C ae 8d 14 af\nD 01 02\n") }, REPORT));

test("a cut gzip file is read up to the cut, and damage is refused", async () => {
  const packed = gzipSync(vcd(wave));
  await assertSame({ "cut.vcd.gz": packed.subarray(0, -40) }, /capture\/truncated/);
  await assertSame(
    { "bad.vcd.gz": Buffer.from(packed).fill(0, packed.length - 8, packed.length - 4) },
    /data is damaged/,
  );
  const session = Buffer.from(zip(sigrokMembers(wave), { stored: true }));
  session[session.indexOf("logic-1-1") + 20] ^= 1;
  await assertSame({ "bad.sr": session }, /checksum/);
});
