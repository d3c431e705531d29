/** The shape of the limits that a controller's datasheet and a module's specification may both state. */
import * as z from "zod";
import { INTERVALS } from "../bus/intervals.ts";
import { POWER_STEPS } from "../controller/module.ts";
import { bus, id, range, section, supplies, text } from "./schema-parts.ts";

const figure = z.union([z.number().min(0), z.array(z.number().min(0)).min(1)]).describe("One figure, or one per band.");

const row = z
  .strictObject({
    symbol: z.string().regex(/^[\w:;]+$/, "write the datasheet's symbol in ASCII, such as tSU:DATA"),
    of: z.enum(INTERVALS).describe("The interval that the row limits."),
    min: figure.optional(),
    max: figure.optional(),
    unit: z.enum(["ns", "kHz", "pF"]).optional(),
    only: bus.optional(),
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
    revision: text.optional().describe("The one revision of the chip that the table is for."),
    figuresOf: id.optional().describe("A controller whose table this one repeats figure for figure."),
    vdd: z.array(range).min(1).optional().describe("The supply bands, in volts."),
    rows: z.array(row).min(1).optional(),
  })
  .superRefine(({ figuresOf, vdd, rows }, context) => {
    if (figuresOf ? vdd || rows : !vdd || !rows) context.addIssue("give either figuresOf, or vdd and rows");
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
  absoluteMax: z.number().optional(),
  section,
});

export const electrical = {
  rails: z.strictObject({
    vdd: rail.required({ operating: true }).optional(),
    vcc: rail.optional(),
    vbat: rail.optional(),
  }),
  reset: z
    .array(z.strictObject({ vdd: range, pulseNs: z.number().positive(), recoveryNs: z.number().optional(), section }))
    .min(1),
  power: z.array(z.strictObject({ supplies, section, up: z.array(step), down: z.array(step) })).min(1),
  timing: z.array(table),
};
