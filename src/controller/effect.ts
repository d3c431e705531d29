import { fieldValue, illegalField, settingsOf } from "./commands.ts";
import { type Action, ADDRESS_ACTIONS, type CommandSpec, DRAWING_ACTIONS, type Field } from "./datasheet.ts";

export type Setting = readonly [register: string, value: number];

/** All that follows from a command's bytes alone. */
export interface Effect {
  action: Action | undefined;
  /** The value of the first field, which is what an action works with. */
  value: number;
  settings: readonly Setting[];
  /** The registers that it sets. */
  registers: readonly string[];
  illegal: Field | undefined;
  /** It can change the picture without changing a register. */
  redraws: boolean;
  /** It says where data goes. */
  addresses: boolean;
}

const REDRAWING = new Set<Action | undefined>([
  ...DRAWING_ACTIONS,
  "scroll-start",
  "scroll-stop",
  "scroll-once",
  "scroll-line",
  "grey-table",
  "linear-grey-table",
  "reset",
]);
const ADDRESSING = new Set<Action | undefined>(ADDRESS_ACTIONS);
const MOST_KEPT = 4096;
const LONGEST_KEPT = 5;

function workOut(spec: CommandSpec, bytes: readonly number[]): Effect {
  const settings = settingsOf(spec, bytes);
  return {
    action: spec.action,
    value: spec.fields.length > 0 ? fieldValue(spec.fields[0], bytes) : 0,
    settings,
    registers: settings.map(([register]) => register),
    illegal: illegalField(spec, bytes),
    redraws: REDRAWING.has(spec.action),
    addresses: ADDRESSING.has(spec.action),
  };
}

/** A driver sends the same few commands with every page, so their effects are worked out once. */
const kept = new WeakMap<CommandSpec, Map<number, Effect>>();

export function effectOf(spec: CommandSpec, bytes: readonly number[]): Effect {
  if (bytes.length > LONGEST_KEPT) return workOut(spec, bytes);
  let key = 1;
  for (let at = 0; at < bytes.length; at++) key = key * 256 + bytes[at];
  let byBytes = kept.get(spec);
  if (!byBytes) {
    byBytes = new Map();
    kept.set(spec, byBytes);
  }
  let effect = byBytes.get(key);
  if (!effect) {
    effect = workOut(spec, bytes);
    if (byBytes.size < MOST_KEPT) byBytes.set(key, effect);
  }
  return effect;
}
