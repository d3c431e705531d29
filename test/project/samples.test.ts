import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decode } from "fast-png";
import { parse } from "yaml";
import { z } from "zod";
import { CUBE_FRAMES, captureBytes, pictureData, pictureFile, SAMPLES } from "../../scripts/captures/samples.ts";
import { cube } from "../../scripts/captures/screens.ts";
import { SCHEMAS } from "../../scripts/schemas.ts";
import { analyze } from "../../src/analysis/analyze.ts";
import { BUSES } from "../../src/bus/roles.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { checkOutput } from "../../src/report/json-schema.ts";
import { panelscope } from "../support/run.ts";
import { UNSETTLED } from "./helpers.ts";

const read = (...path: string[]) => readFileSync(packagePath(...path));
const published = (name: string) => z.fromJSONSchema(JSON.parse(read("schemas", `${name}.schema.json`).toString()));
const run = panelscope(["check", "captures", "-", "missing.vcd", "--format", "json"], {
  cwd: packagePath(),
  input: UNSETTLED,
});
const output: z.infer<typeof checkOutput> = JSON.parse(run.stdout);
const samples = output.captures.filter(({ file }) => file !== "-");

test("the committed captures are those that npm run captures makes", () => {
  for (const sample of SAMPLES) assert.ok(read("captures", sample.file).equals(captureBytes(sample)), sample.file);
});

test("each expected picture is its drawing, and so is the glass", () => {
  for (const sample of SAMPLES) {
    const rows = sample.picture?.();
    if (!rows) continue;
    const data = pictureData(sample, rows);
    assert.ok(Buffer.from(decode(read("captures", pictureFile(sample))).data).equals(data), sample.file);
    const { picture, config } = samples.find(({ file }) => file.endsWith(sample.file)) ?? {};
    const hex = Buffer.from(data).toString("hex");
    assert.ok(
      (picture?.rgb ?? picture?.rows)?.join("") === (sample.isColour ? hex : hex.replace(/(.)./g, "$1")),
      sample.file,
    );
    assert.equal(config?.picture?.status, "match");
  }
});

test("the animation gives back every frame", async () => {
  const { frames } = await analyze(packagePath("captures", "palm-spi3-animation.sr"), {
    module: "palm-sh1106",
    frames: 64,
  });
  const lit = frames.map(({ picture }) => [...picture.pixels]).filter((pixels) => pixels.includes(15));
  assert.deepEqual(
    lit,
    Array.from({ length: CUBE_FRAMES }, (_, frame) => cube(frame, CUBE_FRAMES).flat()),
  );
});

test("the samples pass, with a good and a known-bad one for each bus and specified module", () => {
  assert.deepEqual(
    samples.map(({ passed }) => passed),
    SAMPLES.map(() => true),
  );
  const modules = ["waveshare-sh1107", "rj150-sh1107", "palm-sh1106", "zjy018-ssd1316", "dep128160b-ch1120"];
  for (const wanted of [...BUSES, ...modules]) {
    const own = samples.filter(({ bus, module }) => bus === wanted || module === wanted);
    const kinds = own.map(({ findings }) => findings.some(({ accepted }) => accepted?.kind === "expected"));
    assert.deepEqual(new Set(kinds), new Set([true, false]), wanted);
  }
});

test("a power cycle by the book meets every step", () => {
  for (const name of ["speedometer", "compass", "lake"]) {
    const { power = [], findings } = samples.find(({ file }) => file.includes(name)) ?? {};
    assert.deepEqual(
      new Set(power.flatMap(({ steps }) => steps.map(({ phase, status }) => `${phase} ${status}`))),
      new Set(["up met", "down met"]),
      name,
    );
    assert.deepEqual(findings, []);
  }
});

test("the committed schemas are those that npm run schemas makes", () => {
  for (const [name, content] of Object.entries(SCHEMAS)) assert.equal(read("schemas", name).toString(), content, name);
});

test("real output fits the published schema, and has no field that it lacks", () => {
  assert.equal(output.problems.length, 1);
  published("result").parse(output);
  assert.deepEqual(checkOutput.parse(output), output);
  assert.ok(!published("result").safeParse({ ...output, captures: [{ ...samples[0], bus: "can" }] }).success);
});

test("the project's own YAML fits the published schemas", () => {
  published("config").parse(parse(read("captures", "panelscope.yaml").toString()));
  published("module").parse(parse(read("decoders", "sh1107", "waveshare-sh1107.yaml").toString()));
  assert.ok(!published("config").safeParse({ version: 1, defaults: { vvd: 3.3 } }).success);
});
