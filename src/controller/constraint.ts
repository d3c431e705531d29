/** A number, or the sum of some registers. */
export type Bound = number | string[];

/** What a datasheet demands of some commands, beyond the range of each field. It is judged once one has taken effect. */
export interface Constraint {
  commands: number[];
  /** It binds only in this state. */
  if?: Record<string, number>;
  /** The state that the chip must be in. Beside the registers there is `scrollRunning`. */
  needs?: Record<string, number | number[]>;
  /** Registers whose sum is limited. Each counts as it is shown: a multiplex of 63 is 64 lines. */
  sum?: string[];
  equals?: number[];
  atLeast?: Bound;
  atMost?: Bound;
  below?: Bound;
  /** Each argument is above the one before. */
  rising?: true;
  /** The opcode that must come next, and one that must not have come since the last reset. */
  followedBy?: number;
  notAfter?: number;
  /** What the glass does then, if it is not garbled. */
  symptom?: string;
  /** The finding's words after the command's name. Those for a sum lead up to its value. */
  problem: string;
  cure: string;
  section: string;
}
