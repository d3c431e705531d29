/** The shape of a module file, built in or a user's own. */
import * as z from "zod";
import { electrical } from "./electrical-schema.ts";
import { bus, hexBytes, id, supplies, text } from "./schema-parts.ts";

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

export type ModuleFile = z.infer<typeof moduleFile>;
export type ElectricalFile = Pick<ModuleFile, keyof typeof electrical>;
