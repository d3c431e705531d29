/** The shape of the YAML files in decoders/, and of a user's own module file. */
import * as z from "zod";
import { INTERVALS } from "../bus/intervals.ts";
import { BUSES } from "../bus/roles.ts";
import { ACTIONS, ADDRESSING_MODES, POWER_STEPS, ROUTES } from "../controller/module.ts";
import { LONGEST_SIDE } from "../kernels/shared/glass-layout.ts";

const byte = z.int().min(0).max(255);
const text = z.string().min(1);
const id = z.string().regex(/^[a-z0-9][a-z0-9._-]*$/, "use lower-case letters, digits and hyphens");
const range = z.tuple([z.number(), z.number()]).refine(([least, most]) => least <= most, "put the lower value first");
const hexBytes = z.string().regex(/^[0-9a-fA-F]{2}( +[0-9a-fA-F]{2})*$/, "write bytes in hexadecimal, such as A1 C8");
const bus = z.union([z.enum(BUSES), z.literal([6800, 8080])], { error: `use one of ${BUSES.join(", ")}` });
const supplies = z.array(z.enum(["external", "pump"])).min(1);
const section = text.describe("Where in the document the figures stand.");

const field = z.strictObject({
  at: z.string().regex(/^(op|[A-P])(\[[0-7](:[0-7])?\])?$/, "write a place such as A, B[6:0] or op[0]"),
  label: text.optional(),
  register: text.optional(),
  reset: byte.optional(),
  range: range.optional(),
  values: z.record(z.string().regex(/^\d+$/), text).optional(),
  open: z.boolean().optional(),
  fixed: byte.optional(),
  notBelow: text.optional(),
  add: z.int().optional(),
  unit: text.optional(),
});

const command = z.strictObject({
  opcode: z.union([byte, z.tuple([byte, byte])]),
  name: text,
  args: z.int().min(0).max(16).optional(),
  fields: z.array(field).optional(),
  action: z.enum(ACTIONS).optional(),
  sets: z.record(z.string(), byte).optional(),
  key: hexBytes.optional(),
  source: text.optional(),
});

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

/** What a controller's datasheet and a module's specification may both state. */
const electrical = {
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

export const controllerFile = z.strictObject({
  id,
  name: text,
  document: text,
  organization: z.enum(["pages", "transposed", "grey"]),
  segments: z.int().min(8).max(LONGEST_SIDE),
  commons: z.int().min(8).max(LONGEST_SIDE),
  addressing: z.array(z.enum(ADDRESSING_MODES)).min(1),
  layout: z.strictObject({ axis: z.enum(["com", "seg"]), routes: z.array(z.enum(ROUTES)) }).optional(),
  frameRate: z.strictObject({
    oscillatorKHz: z.array(z.number().positive()).min(1),
    trimPercent: z.array(z.number()).optional(),
    dividers: z.array(z.int().positive()).optional(),
    rowClocks: z.int().positive(),
    addPhases: z.boolean(),
  }),
  scrollFrames: z.array(z.int().positive()).optional(),
  greyTable: z.array(byte).length(16).optional(),
  pump: z.strictObject({ on: hexBytes, off: hexBytes }).optional(),
  tolerated: hexBytes.optional(),
  sharesCommands: z.strictObject({ with: id, except: hexBytes.optional() }).optional(),
  commands: z.array(command),
  ...electrical,
});

const outputs = z.tuple([z.int().min(0), z.int().min(0)]);
const axis = z.union([z.strictObject({ seg: outputs }), z.strictObject({ com: outputs })], {
  error: "write { seg: [first, last] } or { com: [first, last] }",
});

export const moduleFile = z.strictObject({
  version: z.literal(1, { error: "write version: 1" }),
  id,
  name: text.optional(),
  document: text.optional().describe("The specification that this file's figures come from."),
  extends: id.optional().describe("A built-in module to start from."),
  citesOwnDocument: z
    .boolean()
    .optional()
    .describe("The document repeats what the extended module's says, in the same sections."),
  controller: id.optional().describe("A built-in controller; needed unless the file extends a module."),
  prevalence: z.number().optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, 'write a colour such as "#4fb4ff", in quotes')
    .optional(),
  glass: z
    .strictObject({ x: axis.describe("Outputs from left to right."), y: axis.describe("Outputs from top to bottom.") })
    .optional(),
  upright: hexBytes.optional().describe("The commands under which the picture is upright and whole."),
  buses: z.array(bus).min(1).optional(),
  supplies: supplies.optional().describe("Where the panel voltage can come from; the usual one first."),
  ...z.object(electrical).partial().shape,
});

export type ControllerFile = z.infer<typeof controllerFile>;
export type ModuleFile = z.infer<typeof moduleFile>;
export type ElectricalFile = Pick<ModuleFile, keyof typeof electrical>;
