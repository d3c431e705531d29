/** The web page: one HTML file that holds its worker, the package's own files and the samples. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { analyze } from "../src/analysis/analyze.ts";
import { builtInModules } from "../src/catalog/catalog.ts";
import type { ReportAssets } from "../src/report/html/report.ts";
import { base64 } from "../src/support/bytes.ts";
import { pageDocument } from "../src/web/markup/document.ts";
import type { Sample } from "../src/web/markup/start.ts";
import { thumbnailOf, withSnow } from "../src/web/thumbnail.ts";
import { assetsOf, FOR_BROWSER } from "./browser-assets.ts";
import { licencesOf } from "./licences.ts";

const SAMPLES: Omit<Sample, "bytes" | "picture">[] = [
  {
    file: "sh1106-i2c-wrong-driver.vcd.gz",
    module: "sh1106-128x64",
    title: "Mostly noise",
    about: "A 1.3-inch OLED on I2C",
  },
  { file: "zjy018-i2c-wrong-address.sr", module: "zjy018-ssd1316", title: "Stays dark", about: "A small OLED on I2C" },
  { file: "st7735-spi4-byte-order.sr", title: "Wrong colours", about: "A TFT on SPI" },
  { file: "pcd8544-spi4-thermostat.sr", title: "A working LCD", about: "A Nokia 5110 on SPI" },
  {
    file: "palm-spi3-animation.sr",
    module: "palm-sh1106",
    title: "An animation",
    about: "Ten frames, to step through",
  },
  { file: "ssd1306-i2c-timer.log", title: "A bus log", about: "Printed by a driver, with no analyzer" },
];

/** What the pipeline reads. A user's module file builds on those in decoders/. */
const PACKAGED = ["dist/catalog.jsonl", "dist/report.json", "dist/kernels", "decoders"];

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

async function workerScript(): Promise<{ script: Uint8Array; inputs: string[] }> {
  const members = Object.fromEntries(PACKAGED.flatMap(filesIn).map((path) => [path, readFileSync(path)]));
  // A fixed date, so that the same source gives the same page.
  const zip = zipSync(members, { mtime: "2000-01-01T00:00" });
  const { outputFiles, metafile } = await build({
    ...FOR_BROWSER,
    entryPoints: ["src/web/worker/main.ts"],
    define: { PACKAGE_ZIP: JSON.stringify(base64(zip)) },
    write: false,
    metafile: true,
  });
  return { script: outputFiles[0].contents, inputs: Object.keys(metafile.inputs) };
}

async function withCapture(sample: (typeof SAMPLES)[number]): Promise<Sample> {
  const path = `captures/${sample.file}`;
  const { picture } = await analyze(path, { module: sample.module });
  return { ...sample, bytes: readFileSync(path), picture: thumbnailOf(withSnow(picture)) };
}

/** To be called once dist/ holds what the pipeline reads. */
export async function builtPage(report: ReportAssets): Promise<string> {
  const { script, inputs } = await workerScript();
  return pageDocument({
    own: await assetsOf("src/web/page/main.ts", "src/web/styles/main.css"),
    report,
    worker: gzipSync(script),
    samples: await Promise.all(SAMPLES.map(withCapture)),
    modules: await builtInModules(),
    examples: {
      module: readFileSync("examples/my-panel.yaml", "utf8").trimEnd(),
      controller: readFileSync("examples/my-chip.yaml", "utf8").trimEnd(),
    },
    licences: `panelscope\n\n${readFileSync("LICENSE", "utf8")}\n\n${licencesOf([...inputs, "node_modules/chart.js", "node_modules/@kurkle/color"])}`,
  });
}
