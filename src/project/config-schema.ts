/** The shape of panelscope.yaml. */
import * as z from "zod";
import { BUSES, type Bus } from "../bus/roles.ts";
import { parseAddress, parseMuxChannel } from "../identify/options.ts";
import { MAP_ROLES } from "../identify/wiring/given-map.ts";
import { SEVERITIES } from "../rules/finding.ts";
import { SYMPTOMS } from "../rules/symptoms.ts";
import { parseHertz, parseSeconds, parseVolts } from "../support/units.ts";
import { hex } from "../support/words.ts";

export interface Figure {
  value: number;
  unit: "ns" | "kHz";
}

const text = z.string().trim().min(1, "this must not be empty");

/** A value as its flag would take it. YAML makes numbers of some of those. */
function parsed<T>(parse: (value: string | number) => T | undefined, error: string) {
  return z.union([z.string(), z.number()], { error }).transform((value, context) => {
    const result = parse(value);
    if (result === undefined) context.addIssue(error);
    return result ?? z.NEVER;
  });
}

function positive(parse: (text: string) => number | undefined) {
  return (value: string | number) => {
    const result = parse(String(value));
    return result !== undefined && result > 0 ? result : undefined;
  };
}

function parseFigure(value: string | number): Figure | undefined {
  const written = String(value).trim();
  const seconds = written.endsWith("s") ? parseSeconds(written) : undefined;
  if (seconds !== undefined) return { value: seconds * 1e9, unit: "ns" };
  const hertz = /hz$/i.test(written) ? positive(parseHertz)(written) : undefined;
  return hertz === undefined ? undefined : { value: hertz / 1e3, unit: "kHz" };
}

const figure = parsed(parseFigure, "write a figure with its unit, such as 180ns or 420kHz");
const rule = text.describe("A rule's id, such as power/vcc-settle or timing/tSCYC.");
const path = text.transform((value) => value.replaceAll("\\", "/"));
const pattern = path
  .transform((value) => value.replace(/^(\.\/)+|\/+$/g, ""))
  .refine((value) => !/^(\/|[a-z]:\/)|(^|\/)\.\.(\/|$)/i.test(value), "name a path inside this file's folder");

const waiver = z.strictObject({
  rule,
  reason: text.describe("Why this is acceptable. Every report shows it."),
  min: figure.optional().describe("For a timing row: the shortest reading to accept, such as 180ns."),
  max: figure.optional().describe("For a timing row: the longest reading or the fastest clock, such as 420kHz."),
  maxCount: z.int().positive().optional().describe("The most occurrences to accept."),
});

const settings = {
  module: path.optional().describe("A built-in module's id, or a module file relative to this file."),
  vdd: parsed(positive(parseVolts), "write volts, such as 3.3").optional().describe("The panel's logic supply."),
  bus: z
    .union([z.enum(BUSES), z.literal([6800, 8080])], { error: `use one of ${BUSES.join(", ")}` })
    .transform((bus) => String(bus) as Bus)
    .optional(),
  map: z
    .strictObject(Object.fromEntries(MAP_ROLES.map((role) => [role, parsed(String, "name a channel").optional()])))
    .nullish()
    .describe("Channel names by role; none for a role that is not probed."),
  sampleRate: parsed(positive(parseHertz), "write a rate such as 24MHz").optional().describe("The analyzer's rate."),
  // YAML reads 0x3C as a number, and the 78 that boards print as a decimal one.
  address: parsed(
    (value) => parseAddress(typeof value === "number" && value !== 78 ? hex(value) : String(value)),
    "write a 7-bit address in hexadecimal, such as 3D",
  )
    .optional()
    .describe("The display's I2C address."),
  symptom: z
    .enum(SYMPTOMS, { error: `use one of ${SYMPTOMS.join(", ")}` })
    .optional()
    .describe("What the glass does. The findings that explain it come first."),
  muxChannel: parsed((value) => parseMuxChannel(String(value)), "write the channel's number, 0 to 7")
    .optional()
    .describe("The display's channel of an I2C multiplexer."),
  picture: path
    .refine((value) => /(?<!\.mismatch)\.png$/i.test(value), "name a .png file, and not a .mismatch.png")
    .optional()
    .describe("The expected picture, relative to this file. {name} is the capture's path without its extension."),
  severity: z
    .record(z.string(), z.enum(SEVERITIES, { error: "use error, warning or note" }))
    .nullish()
    .describe("A severity by rule, in place of the rule's own."),
  waive: z.array(waiver).nullish().describe("Findings to accept."),
};

const entry = z.strictObject({
  file: pattern.describe("A capture, a folder, or a pattern with *, ** and ?, relative to this file."),
  ...settings,
  expect: z
    .array(z.union([rule, z.strictObject({ rule, reason: text })], { error: "write a rule's id, or { rule, reason }" }))
    .nullish()
    .describe("For a known-bad example: the findings that it must give."),
});

export const configFile = z.strictObject({
  version: z.literal([1, "1"], { error: "write version: 1" }),
  defaults: z.strictObject(settings).nullish().describe("For every capture in this folder and below it."),
  captures: z
    .array(entry, { error: "write a list, each entry starting with - file:" })
    .nullish()
    .describe("Settings for some of the captures. Where several entries match, the later wins."),
  ignore: z.array(pattern).nullish().describe("Files, folders and patterns that are not checked."),
});

export type Entry = z.infer<typeof entry>;
export type WaiverEntry = z.infer<typeof waiver>;
