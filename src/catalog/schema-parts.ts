import * as z from "zod";
import { BUSES } from "../bus/roles.ts";

export const byte = z.int().min(0).max(255);
export const text = z.string().min(1);
export const id = z.string().regex(/^[a-z0-9][a-z0-9._-]*$/, "use lower-case letters, digits and hyphens");
export const range = z
  .tuple([z.number(), z.number()])
  .refine(([least, most]) => least <= most, "put the lower value first");
export const hexBytes = z
  .string()
  .regex(/^[0-9a-fA-F]{2}( +[0-9a-fA-F]{2})*$/, "write bytes in hexadecimal, such as A1 C8");
export const bus = z.union([z.enum(BUSES), z.literal([6800, 8080])], { error: `use one of ${BUSES.join(", ")}` });
export const supplies = z.array(z.enum(["external", "pump"])).min(1);
export const section = text.describe("Where in the document the figures stand.");

export const registers = z.record(z.string(), z.int().min(0));
