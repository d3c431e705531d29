import { InputError } from "../support/input-error.ts";

export const SAVE_AGAIN = "Save or export the capture again from the program that recorded it.";

export function damaged(file: string, place: string | undefined, cause: string): InputError {
  return new InputError({ file, place, cause, wayOut: SAVE_AGAIN });
}

/** A piece of the file, made short and safe to print. */
export function quote(text: string): string {
  const printable = text.replace(/\p{Cc}/gu, "?");
  return `"${printable.length > 40 ? `${printable.slice(0, 40)}...` : printable}"`;
}
