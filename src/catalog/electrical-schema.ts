/** The shape of the limits that a controller's datasheet and a module's specification may both state. */
import * as z from "zod";
import { INTERVALS } from "../bus/intervals.ts";
import { POWER_STEPS } from "../controller/module.ts";
import { bus, hexBytes, id, range, registers, section, supplies, text } from "./schema-parts.ts";

const figure = z.union([z.number().min(0), z.array(z.number().min(0)).min(1)]).describe("One figure, or one per band.");

const row = z
  .strictObject({
    symbol: z.string().regex(/^[\w:;]+$/, "write the datasheet's symbol in ASCII, such as tSU:DATA"),
    of: z.enum(INTERVALS).describe("The interval that the row limits."),
    min: figure.optional(),
    max: figure.optional(),
    unit: z.enum(["ns", "kHz", "pF"]).optional(),
    only: bus.optional(),
    common: text.optional().describe("Boards that work although they miss this row."),
  })
  .refine(({ min, max }) => min !== undefined || max !== undefined, "give min, max or both")
  .refine(
    ({ unit, of, min, max }) =>
      unit !== "kHz" || (of === "clockPeriod" && min === undefined && ![max].flat().includes(0)),
    "kHz is only for the max of clockPeriod",
  );

const table = z
  .strictObject({
    buses: z.array(bus).min(1),
    section,
    document: text.optional().describe("Where the table is from, if not from the file's document."),
    overclocked: z
      .strictObject({ toMHz: z.number().positive(), by: text })
      .optional()
      .describe("How fast working drivers run this bus."),
    revision: text.optional().describe("The one revision of the chip that the table is for."),
    figuresOf: id.optional().describe("A controller whose table this one repeats figure for figure."),
    vdd: z.array(range).min(1).optional().describe("The supply bands, in volts."),
    rows: z.array(row).min(1).optional(),
  })
  .superRefine(({ figuresOf, vdd, rows }, context) => {
    if (figuresOf ? rows : !vdd || !rows) context.addIssue("give either figuresOf, or vdd and rows");
    if (figuresOf && vdd && vdd.length > 1) context.addIssue("with figuresOf, give one vdd band at most");
    rows?.forEach((entry, index) => {
      for (const bound of ["min", "max"] as const) {
        const figures = entry[bound];
        if (!Array.isArray(figures) || figures.length === vdd?.length) continue;
        context.addIssue({ code: "custom", path: ["rows", index, bound], message: "give one figure per vdd band" });
      }
    });
  });

const stepName = z.enum(POWER_STEPS);
const step = z.union(
  [
    stepName,
    z.strictObject({
      step: stepName,
      waitMs: z.number().positive().optional().describe("The time that must pass before this step."),
      since: stepName.optional().describe("Where the wait starts, if not at the step above."),
      typical: z.boolean().optional().describe("The wait is advice, not a limit."),
      eitherOrder: z.boolean().optional().describe("This step may also come before the one above it."),
    }),
  ],
  { error: `use one of ${POWER_STEPS.join(", ")}, or { step, waitMs }` },
);

const rail = z.strictObject({
  name: text.optional(),
  operating: range.optional(),
  pumped: range.optional().describe("The range when the chip's own pump makes it."),
  absoluteMin: z.number().optional(),
  absoluteMax: z.number().optional(),
  floatsWhenOff: z.boolean().optional().describe("The rail must not be pulled to ground while it is off."),
  section,
});

const share = z.number().min(0).max(1);
const inputs = z.strictObject({
  low: share.describe("The share of VDD below which an input is low."),
  high: share.describe("The share of VDD above which an input is high."),
  beyondRailV: z.number().min(0).optional().describe("How far an input may go above VDD."),
  section,
});

const reset = z.strictObject({
  vdd: range,
  pulseNs: z.number().positive().optional(),
  advisedPulseNs: z.number().positive().optional().describe("A longer pulse that the power-up order recommends."),
  recoveryNs: z.number().optional(),
  withinMs: z.number().positive().optional().describe("The latest start of the pulse, from VDD on."),
  optional: z.boolean().optional().describe("The chip resets itself at power-up."),
  section,
});

const wait = z
  .strictObject({
    after: z.union([z.enum(["vdd-on", "reset"]), hexBytes], { error: "write vdd-on, reset, or opcodes such as 2C 2D" }),
    if: registers.optional().describe("The state in which that must find the chip."),
    before: hexBytes.optional().describe("The opcodes that have to wait, if not all."),
    ms: z.number().positive().optional(),
    frames: z.number().positive().optional(),
    advised: z.boolean().optional().describe("The datasheet only recommends the wait, or is unclear about it."),
    common: text.optional().describe("Drivers that work although they do not wait."),
    section,
  })
  .refine(({ ms, frames }) => (ms === undefined) !== (frames === undefined), "give either ms or frames");

export const electrical = {
  rails: z.strictObject({
    vdd: rail.required({ operating: true }).optional(),
    vcc: rail.optional(),
    vbat: rail.optional(),
  }),
  inputs: inputs.optional(),
  reset: z.array(reset).min(1),
  waits: z.array(wait).optional(),
  power: z.array(z.strictObject({ supplies, section, up: z.array(step), down: z.array(step) })).min(1),
  timing: z.array(table),
};
