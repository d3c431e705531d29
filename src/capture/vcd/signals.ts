import type { BitRange, Channel } from "../capture.ts";
import type { Variable } from "./header.ts";

/** A channel and the slots that its values arrive in. A slot is the number given to an identifier. */
export interface Signal {
  channel: Channel;
  /** One slot; or, for a bus declared bit by bit, one for each bit from the least significant on. */
  slots: number[];
}

interface Label {
  scope: string;
  name: string;
  range?: BitRange;
}

/** A signal whose channel has yet to be named. */
interface Draft extends Signal {
  labels: Label[];
}

const RANGE = /\s*\[(-?\d+):(-?\d+)\]$/;
const INDEX = /^(.*\S)\s*\[(\d+)\]$/;
const REAL_TYPES = ["real", "realtime", "shortreal", "real_parameter"];

/** Makes one channel of all the variables that share an identifier, and one more of each bus declared bit by bit. */
export function signalsOf(variables: Variable[], slotOf: (id: string) => number): Signal[] {
  const bySlot: Draft[] = [];
  const splitBuses = new Map<string, { label: Label; bits: Map<number, number> }>();
  for (const { type, width, id, reference, scope } of variables) {
    const isReal = REAL_TYPES.includes(type);
    const slot = slotOf(id);
    if (type === "string" || (width === 0 && !isReal)) continue;
    const kind = isReal ? "analog" : width > 1 ? "vector" : "digital";
    const [, left, right] = reference.match(RANGE) ?? [];
    const unranged = left ? reference.replace(RANGE, "") || reference : reference;
    const [, busName, index] = unranged.match(INDEX) ?? [];
    const own: Label = { scope, name: busName ? `${busName}[${index}]` : unranged };
    if (kind === "vector" && Math.abs(Number(left) - Number(right)) === width - 1)
      own.range = [Number(left), Number(right)];
    if (bySlot[slot]) bySlot[slot].labels.push(own);
    else bySlot[slot] = draftOf(kind, isReal ? 1 : width, [slot], own);

    if (!busName || kind !== "digital") continue;
    const label = { scope, name: busName };
    const bus = splitBuses.get(pathOf(label)) ?? { label, bits: new Map() };
    if (bus.bits.size === 0) splitBuses.set(pathOf(label), bus);
    bus.bits.set(Number(index), slot);
  }

  const buses = new Map<string, Draft>();
  for (const { label, bits } of splitBuses.values()) {
    const sorted = [...bits].sort(([a], [b]) => a - b);
    label.range = [sorted[sorted.length - 1][0], sorted[0][0]];
    if (sorted.length < 2 || label.range[0] - label.range[1] >= sorted.length) continue;
    const slots = sorted.map(([, slot]) => slot);
    const known = buses.get(slots.join());
    if (known) known.labels.push(label);
    else buses.set(slots.join(), draftOf("vector", slots.length, slots, label));
  }
  return named([...bySlot.filter(Boolean), ...buses.values()]);
}

function draftOf(kind: Channel["kind"], width: number, slots: number[], label: Label): Draft {
  return { channel: { name: "", aliases: [], kind, width }, slots, labels: [label] };
}

/** A bare name that several channels answer to selects the one nearest the top, if there is just one such. */
function named(drafts: Draft[]): Signal[] {
  const claims = new Map<string, { owner: Draft | undefined; depth: number; first: Draft; isShared: boolean }>();
  for (const draft of drafts) {
    for (const label of draft.labels) {
      const depth = depthOf(label);
      const claim = claims.get(label.name);
      if (!claim) claims.set(label.name, { owner: draft, depth, first: draft, isShared: false });
      else {
        claim.isShared ||= claim.first !== draft;
        if (depth < claim.depth) Object.assign(claim, { owner: draft, depth });
        else if (depth === claim.depth && claim.owner !== draft) claim.owner = undefined;
      }
    }
  }
  return drafts.map((draft) => {
    const { channel, slots, labels } = draft;
    const top = labels.reduce((best, label) => (depthOf(label) < depthOf(best) ? label : best));
    const name = claims.get(top.name)?.isShared ? pathOf(top) : top.name;
    const bare = labels.filter((label) => claims.get(label.name)?.owner === draft);
    const names = [...bare.map((label) => label.name), ...labels.map(pathOf)];
    channel.name = name;
    // A filtered array keeps room to grow, which counts in a file of many variables.
    channel.aliases = [...new Set(names)].filter((alias) => alias !== name).slice();
    if (labels.some(({ range }) => range && range[1] !== 0)) {
      const declared = [
        ...labels.map((label) => [pathOf(label), label] as const),
        ...[...bare, top].map((label) => [label.name, label] as const),
      ];
      channel.ranges = new Map(declared.map(([alias, { range }]) => [alias, range ?? [channel.width - 1, 0]]));
    }
    return { channel, slots };
  });
}

function pathOf({ scope, name }: Label): string {
  return scope ? `${scope}.${name}` : name;
}

function depthOf({ scope }: Label): number {
  let depth = scope ? 1 : 0;
  for (let dot = scope.indexOf("."); dot >= 0; dot = scope.indexOf(".", dot + 1)) depth++;
  return depth;
}
