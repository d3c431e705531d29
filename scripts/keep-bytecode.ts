/** Runs `check` on one capture of each usual kind, and keeps the bytecode of every function that it needed. */
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BYTECODE, loadBundle } from "../src/cli/cached-bundle.ts";

const SAMPLES = ["ssd1306-i2c-weather.vcd.gz", "waveshare-spi4-too-fast.csv.gz", "dep128160b-8080-short-strobe.sr"];

const { main, script } = loadBundle(resolve("dist"));
for (const name of SAMPLES) await main(["check", "--no-config", join("captures", name)]);
writeFileSync(join("dist", BYTECODE), script.createCachedData());
process.exitCode = 0;
