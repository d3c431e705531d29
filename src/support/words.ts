/** Small pieces of English and hexadecimal for messages. */

export function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

export function hexBytes(bytes: readonly number[]): string {
  return bytes.map(hex).join(" ");
}

/** Digits in threes. By hand, because loading ICU's number formats costs more than a small check does. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The first few items, and how many more there are. */
export function sampled(items: readonly string[], most: number): string {
  return items.length <= most ? items.join(", ") : `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
}

/** For a chip's name, which is spelt out. */
export function withArticle(name: string): string {
  return `${/^[AEFHILMNORSX]/.test(name) ? "an" : "a"} ${name}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Unicode's Cc and Bidi_Control, and its line breaks. Written out, since looking the classes up slows every start. */
const UNPRINTABLE = /[^ -~\u00a0-\uffff]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Makes control and direction characters visible, so that a name from a file cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 256 ? `\\x${hex(code)}` : `\\u${hex(code).padStart(4, "0")}`;
  });
}

export function firstSentence(text: string): string {
  return text.split(/(?<=\.) /)[0];
}

/** The same on every system, and with 2 before 10. */
export function inNaturalOrder(a: string, b: string): number {
  const key = (name: string) => `${name.replace(/\d+/g, (digits) => digits.padStart(12, "0"))}\0${name}`;
  return key(a) < key(b) ? -1 : 1;
}

export function parseHexBytes(text = ""): number[] {
  return text
    .split(" ")
    .filter(Boolean)
    .map((byte) => Number.parseInt(byte, 16));
}

/** A path's last part, with either system's separators. */
export function fileNameOf(path: string): string {
  return path.match(/([^/\\]*)[/\\]*$/)?.[1] ?? path;
}
