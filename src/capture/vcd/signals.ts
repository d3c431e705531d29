import type { Channel } from "../capture.ts";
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
}

interface Draft {
  kind: Channel["kind"];
  width: number;
  slots: number[];
  labels: Label[];
}

const RANGE = /\s*\[-?\d+:-?\d+\]$/;
const INDEX = /^(.*\S)\s*\[(\d+)\]$/;
const REAL_TYPES = ["real", "realtime", "shortreal", "real_parameter"];

/** Makes one channel of all the variables that share an identifier, and one more of each bus declared bit by bit. */
export function signalsOf(variables: Variable[], slotOf: (id: string) => number): Signal[] {
  const drafts = new Map<number, Draft>();
  const splitBuses = new Map<string, { label: Label; bits: Map<number, number> }>();
  for (const { type, width, id, reference, scope } of variables) {
    const isReal = REAL_TYPES.includes(type);
    if (type === "string" || (width === 0 && !isReal)) continue;
    const slot = slotOf(id);
    const kind = isReal ? "analog" : width > 1 ? "vector" : "digital";
    const draft = drafts.get(slot) ?? { kind, width: isReal ? 1 : width, slots: [slot], labels: [] };
    drafts.set(slot, draft);

    const unranged = reference.replace(RANGE, "") || reference;
    const [, busName, index] = unranged.match(INDEX) ?? [];
    draft.labels.push({ scope, name: busName ? `${busName}[${index}]` : unranged });
    if (!busName || kind !== "digital") continue;
    const label = { scope, name: busName };
    const bus = splitBuses.get(pathOf(label)) ?? { label, bits: new Map() };
    splitBuses.set(pathOf(label), bus);
    bus.bits.set(Number(index), slot);
  }

  const buses = new Map<string, Draft>();
  for (const { label, bits } of splitBuses.values()) {
    const sorted = [...bits].sort(([a], [b]) => a - b);
    const hasGaps = sorted[sorted.length - 1][0] - sorted[0][0] >= sorted.length;
    if (sorted.length < 2 || hasGaps) continue;
    const slots = sorted.map(([, slot]) => slot);
    const bus = buses.get(slots.join()) ?? { kind: "vector", width: slots.length, slots, labels: [] };
    buses.set(slots.join(), bus);
    bus.labels.push(label);
  }
  return named([...drafts.values(), ...buses.values()]);
}

/** A bare name that several channels answer to selects the one nearest the top, if there is just one such. */
function named(drafts: Draft[]): Signal[] {
  const claims = new Map<string, { owner: Draft | undefined; depth: number; first: Draft; isShared: boolean }>();
  for (const draft of drafts) {
    for (const label of draft.labels) {
      const depth = depthOf(label);
      const claim = claims.get(label.name) ?? { owner: draft, depth, first: draft, isShared: false };
      claims.set(label.name, claim);
      claim.isShared ||= claim.first !== draft;
      if (depth < claim.depth) Object.assign(claim, { owner: draft, depth });
      else if (depth === claim.depth && claim.owner !== draft) claim.owner = undefined;
    }
  }
  return drafts.map((draft) => {
    const { kind, width, slots, labels } = draft;
    const top = labels.reduce((best, label) => (depthOf(label) < depthOf(best) ? label : best));
    const name = claims.get(top.name)?.isShared ? pathOf(top) : top.name;
    const bareNames = labels.map((label) => label.name).filter((bare) => claims.get(bare)?.owner === draft);
    const aliases = [...new Set([...bareNames, ...labels.map(pathOf)])].filter((alias) => alias !== name);
    return { channel: { name, aliases, kind, width }, slots };
  });
}

function pathOf({ scope, name }: Label): string {
  return scope ? `${scope}.${name}` : name;
}

function depthOf({ scope }: Label): number {
  return scope ? scope.split(".").length : 0;
}
