/** The published shapes of `check --format json` and `diff --format json`. Nothing loads this at run time. */
import * as z from "zod";
import { INTERVALS } from "../bus/intervals.ts";
import { BUSES } from "../bus/roles.ts";
import { POWER_STEPS } from "../controller/module.ts";
import { GLASS_VERDICTS } from "../diagnose/diagnose.ts";
import { RESOLUTION_SOURCES } from "../identify/resolution.ts";
import { SURENESSES } from "../identify/sureness.ts";
import { VDD_SOURCES } from "../identify/voltages.ts";
import { SEVERITIES } from "../rules/finding.ts";
import { STEP_STATUSES } from "../rules/power/step.ts";
import { SYMPTOMS } from "../rules/symptoms.ts";
import { TIMING_STATUSES } from "../rules/timing/row.ts";
import { SCHEMA_VERSION } from "./json.ts";
import { OUTCOME_WORDS } from "./outcome.ts";
import { VERDICT_WORDS } from "./verdict.ts";

const count = z.int().min(0);
const time = z.number().describe("Seconds on the file's own time axis.");
const severity = z.enum(SEVERITIES);
const acceptance = { kind: z.enum(["waiver", "expected"]), reason: z.string() };
const place = { value: z.number(), fromS: time, toS: time };

const sureness = z.enum(SURENESSES);

const finding = z.object({
  rule: z.string(),
  severity,
  atS: time,
  count,
  message: z.string().describe("What was seen, and what was required."),
  hint: z.string().describe("What to change."),
  source: z.string().describe("The document that requires it."),
  explains: z.literal(true).optional().describe("It can explain the symptom that was given."),
  common: z.boolean().optional().describe("Many boards that work miss this limit."),
  causedBy: z.string().optional().describe("The rule of another finding that explains this one."),
  accepted: z
    .object({ ...acceptance, severity })
    .optional()
    .describe("Set when panelscope.yaml accepts the finding. It is then a note, and severity here is what it was."),
});

const timingRow = z.object({
  symbol: z.string().describe("The datasheet's symbol, in ASCII."),
  name: z.string(),
  interval: z.enum(INTERVALS),
  bound: z.enum(["min", "max"]),
  limit: z.number(),
  unit: z.enum(["ns", "kHz", "pF"]).describe("Of every figure in the row."),
  status: z.enum(TIMING_STATUSES),
  worst: z.number().nullable(),
  worstAtS: time.nullable(),
  margin: z.number().nullable().describe("Negative beyond the limit."),
  uncertainty: z.number().nullable().describe("How far the true value may lie from worst."),
  measured: count,
  violations: count,
  source: z.string(),
  reason: z.string().optional().describe("Why the row is inconclusive or not measured, or what a pass leaves out."),
  settlingRateHz: z.number().optional().describe("A sample rate that should settle an inconclusive row."),
  mean: z
    .object({ ...place, periods: count, uncertainty: z.number() })
    .optional()
    .describe("Set when the mean of a run of periods proves the failure."),
  accepted: z.object(acceptance).optional().describe("Set when panelscope.yaml accepts the row as it is."),
  places: z.array(z.object(place)).describe("The worst few distinct readings."),
  histogram: z.array(z.tuple([z.number(), count])).describe("Value and count, in rising order."),
});

const powerCycle = z.object({
  kind: z.enum(["power-on", "reset", "wake", "capture"]),
  atS: time,
  source: z.string(),
  steps: z.array(
    z.object({
      step: z.enum([...POWER_STEPS, "wait"]),
      phase: z.enum(["up", "down"]),
      label: z.string(),
      status: z.enum(STEP_STATUSES),
      atS: time.nullable(),
      untilS: time.optional(),
      detail: z.string(),
      rule: z.string().optional(),
    }),
  ),
});

const picture = z.object({
  width: count,
  height: count,
  rows: z
    .array(z.string().regex(/^[0-9a-f?]+$/))
    .describe("A character per pixel: its grey level in hexadecimal, or ? where RAM was never written."),
  rgb: z
    .array(z.string().regex(/^([0-9a-f]{6})+$/))
    .optional()
    .describe("Colour glass only: each row as rrggbb for each pixel. rows then holds the lightness."),
  round: z.boolean().optional().describe("Only the inscribed circle is glass."),
});

const command = z.object({ atS: time, bytes: z.array(count), text: z.string() });

const capture = z.object({
  file: z.string(),
  passed: z.boolean(),
  verdict: z
    .object({ word: z.enum(VERDICT_WORDS), picture: z.string(), datasheet: z.string() })
    .optional()
    .describe("The verdict line. Its wording may change; glass and timing are for programs."),
  format: z.string(),
  formatName: z.string(),
  startS: time,
  endS: time,
  module: z.string(),
  moduleName: z.string(),
  controller: z.string(),
  moduleSource: z.enum(["option", "traffic"]).describe("option: a flag or panelscope.yaml."),
  moduleRanking: z.array(z.object({ module: z.string(), misfit: z.number() })),
  identity: z
    .object({ wiring: sureness, chip: sureness, glass: sureness })
    .optional()
    .describe("How sure each choice is."),
  bus: z.enum(BUSES),
  map: z.record(z.string(), z.string()).describe("Channel names by role."),
  mapSource: z.enum(["option", "names", "waveforms"]),
  address: count.optional().describe("The display's 7-bit I2C address."),
  vdd: z.number(),
  vddSource: z.enum(VDD_SOURCES),
  resolutionNs: z.number().describe("The sample period; 0 when times are exact or unusable."),
  resolutionSource: z.enum(RESOLUTION_SOURCES),
  flags: z.string().describe("The flags that repeat these choices."),
  config: z
    .object({
      file: z.string(),
      picture: z.object({ file: z.string(), status: z.enum(["match", "mismatch", "missing", "updated"]) }).optional(),
    })
    .optional()
    .describe("The panelscope.yaml that applied, and the expected picture that it names."),
  traffic: z.object({
    commands: count,
    dataBytes: count,
    reads: count,
    updates: count,
    clockHz: z.number().nullable(),
  }),
  start: z.enum(["cold", "mid-run", "no-traffic"]),
  assumptions: z.array(z.string()),
  notChecked: z.array(z.string()),
  findings: z.array(finding).describe("The gravest root cause first, each followed by its consequences."),
  glass: z.enum(GLASS_VERDICTS).optional().describe("The judgement of the picture, apart from the datasheet's limits."),
  symptom: z.object({ word: z.enum(SYMPTOMS), explained: z.boolean(), next: z.string() }).optional(),
  timing: z.array(timingRow).describe("Every row of the AC table that applies, measured or not."),
  power: z.array(powerCycle),
  picture: picture.describe("The glass at the end; if it is dark by then, as it was when last lit."),
  pictureAtS: time,
  meant: z
    .object({ caption: z.string(), module: z.string(), picture })
    .optional()
    .describe("What the driver meant to show, where that differs."),
  lookAlikes: z
    .array(z.object({ module: z.string(), caption: z.string(), picture, symptom: z.enum(SYMPTOMS) }))
    .optional()
    .describe("The same traffic on panels that are easily taken for this one."),
  registers: z.array(
    z.object({ register: z.string(), label: z.string(), value: z.number(), text: z.string(), opcode: count }),
  ),
  setUp: z.array(command),
});

export const checkOutput = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  passed: z.boolean().describe("Whether the exit status is 0."),
  verdict: z.enum(OUTCOME_WORDS).optional().describe("The gravest of all captures."),
  strict: z.boolean(),
  captures: z.array(capture),
  problems: z.array(z.object({ file: z.string(), message: z.string() })).describe("What could not be checked."),
});

function pairOf<T extends z.ZodType>(value: T) {
  return z.object({ first: value, second: value });
}

export const diffOutput = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  same: z.boolean(),
  ...pairOf(capture.pick({ file: true, module: true, bus: true, address: true })).shape,
  facts: z
    .array(pairOf(z.string()).extend({ label: z.string() }))
    .describe("What differs in the bus, the address, the resets, the rails and the waits."),
  registers: z.array(pairOf(z.string().optional()).extend({ label: z.string(), opcode: count })),
  setUp: z.array(pairOf(command.optional())).describe("Commands that differ, or that only one set-up has."),
  later: z.array(pairOf(command.optional())).describe("The same for the distinct commands after the set-up."),
  timing: z.array(pairOf(timingRow)),
  findings: pairOf(z.array(finding)).describe("Those that only one capture has."),
  pixels: count.nullable().describe("How many differ; null where the pictures differ in size."),
});
