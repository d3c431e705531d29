import { MOST_COLUMNS, MOST_LINE_BYTES } from "../kernels/shared/scanner-layout.ts";
import { InputError } from "../support/input-error.ts";

const MB = 2 ** 20;

/** Far above real use, so that a hostile or mistaken file is refused quickly. docs/formats.md lists them. */
export const LIMITS = {
  lineBytes: MOST_LINE_BYTES,
  channels: MOST_COLUMNS,
  vcdVariables: 500_000,
  parts: 256,
  zipMembers: 200_000,
  zipSettingsBytes: 16 * MB,
  expandedBytes: 64 * 1024 * MB,
  salChunkBytes: 64 * MB,
} as const;

export function pastLimit(file: string, what: string, place?: string): InputError {
  return new InputError({
    file,
    place,
    cause: `${what}, which is past the limit.`,
    wayOut: "Check that this is the right file, or export only the display's channels over a shorter time.",
  });
}
