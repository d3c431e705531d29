import { latin1, viewOf } from "../../support/bytes.ts";
import { InputError } from "../../support/input-error.ts";
import type { ByteReader } from "../io/byte-reader.ts";

export const DIGITAL_EXPORT = 0;
export const ANALOG_EXPORT = 1;
export const DIGITAL_MEMBER = 100;

/** Every binary file of Logic 2 starts with `<SALEAE>`, a version and a type. */
export async function readPreamble(reader: ByteReader): Promise<{ version: number; type: number }> {
  const bytes = await reader.take(16);
  if (latin1(bytes, 0, 8) !== "<SALEAE>") throw reader.damage("It does not start with <SALEAE>.");
  return { version: viewOf(bytes).getInt32(8, true), type: viewOf(bytes).getInt32(12, true) };
}

export function needsExport(file: string, cause: string): InputError {
  return new InputError({
    file,
    cause,
    wayOut: "Open the capture in Logic 2, and export it as CSV: File > Export Raw Data.",
  });
}
