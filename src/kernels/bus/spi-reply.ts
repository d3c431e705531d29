/** Counts the clocks of a chip's answer on SPI, and finds its end where CS does not show it. */

/** These three describe the answer that the last command asks for. `replyBytes` is 0 for a stream of pixels. */
export declare function awaitsReply(): boolean;
declare function replyBytes(): i32;
/** Negative where the datasheet gives the answer no layout, so that only CS can end it. */
declare function replyDummyClocks(): i32;

const BITS_PER_PIXEL = 24;

/** The clocks since the opcode. */
export let replyClocks = 0;
let dummyClocks = 0;
let answerBits = 0;
let lastGap: f64 = 0;
let longestGap: f64 = 0;

export function beginReply(): void {
  dummyClocks = replyDummyClocks();
  answerBits = 8 * replyBytes();
  replyClocks = 0;
  lastGap = longestGap = 0;
}

export function hasLayout(): boolean {
  return dummyClocks >= 0;
}

/** `gap` is the time since the clock before. Says whether this one carries a bit of the answer. */
export function countReplyClock(gap: f64): boolean {
  // The host may take its time to turn the line round.
  if (replyClocks > 0) longestGap = max(longestGap, gap);
  lastGap = gap;
  return replyClocks++ >= dummyClocks;
}

/** Whether a clock that comes `gap` after the one before begins the next command. */
export function replyIsOver(gap: f64): boolean {
  const bits = replyClocks - dummyClocks;
  if (answerBits === 0) return bits >= BITS_PER_PIXEL && bits % BITS_PER_PIXEL < 8 && gap > 4 * longestGap;
  // A host that moves whole bytes clocks on to the end of its last one.
  return bits >= answerBits && (replyClocks % 8 === 0 || gap > 1.5 * lastGap);
}
