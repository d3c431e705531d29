/**
 * The number that four ASCII digits spell, given as one little-endian word, or -1 if any byte is no digit.
 * Time stamps are most of a text capture, and this reads them about twice as fast as a digit at a time.
 */
export function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** A view for reading words. The buffer must reach at least four bytes past the text in it. */
export function wordView(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
