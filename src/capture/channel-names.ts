import type { Channel } from "./capture.ts";

/** Renames channels whose names repeat. A digital channel keeps the plain name ahead of its analog twin. */
export function withUniqueNames(channels: Channel[]): Channel[] {
  const digitalNames = new Set(channels.filter(({ kind }) => kind !== "analog").map(({ name }) => name));
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return channels.map((channel) => {
    const isTwin = channel.kind === "analog" && digitalNames.has(channel.name);
    const base = isTwin ? `${channel.name} (analog)` : channel.name;
    let name = base;
    while (taken.has(name)) {
      const copy = (copies.get(base) ?? 1) + 1;
      copies.set(base, copy);
      name = `${base} (${copy})`;
    }
    taken.add(name);
    return name === channel.name ? channel : { ...channel, name };
  });
}

/** The number under which the file declares a vector's bit, where 0 is the least significant. */
export function declaredIndex(channel: Channel, bit: number, name = channel.name): number {
  const [left, right] = channel.ranges?.get(name) ?? channel.ranges?.get(channel.name) ?? [channel.width - 1, 0];
  return left < right ? right - bit : right + bit;
}

/** The reverse of `declaredIndex`, or nothing where the vector has no such bit. */
export function bitDeclaredAs(channel: Channel, index: number, name = channel.name): number | undefined {
  const bit = Math.abs(index - declaredIndex(channel, 0, name));
  return bit < channel.width && declaredIndex(channel, bit, name) === index ? bit : undefined;
}
