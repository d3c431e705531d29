/** Checks the sample captures, and keeps the bytecode of every function that it took. */
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { Bundles, COMMANDS, type Commands } from "../src/cli/cached-bundle.ts";

const SAMPLES = ["ssd1306-i2c-weather.vcd.gz", "waveshare-spi4-too-fast.csv.gz", "dep128160b-8080-short-strobe.sr"];

const bundles = new Bundles(resolve("dist", "bundles"), createRequire(resolve("dist", "panelscope.cjs")));
const { main } = bundles.load(COMMANDS) as Commands;
for (const name of SAMPLES) {
  await main(["check", join("captures", name)]);
  await main(["check", join("captures", name), "--no-config"]);
}
for (const [name, { script }] of bundles.loaded)
  writeFileSync(bundles.pathOf(name, "bytecode"), script.createCachedData());
process.exitCode = 0;
