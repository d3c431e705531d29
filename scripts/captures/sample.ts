import type { Board } from "../../test/support/board.ts";
import type { Drawing } from "../../test/support/firmware.ts";

export interface Sample {
  /** Its ending chooses the format. */
  file: string;
  /** Left out for a simulator's exact times. */
  rateHz?: number;
  /** A bus log is given as its text. */
  board(): Board | string;
  /** What the glass shows when the board works. */
  picture?: () => Drawing;
  /** The picture is in RGB565. */
  isColour?: boolean;
}
