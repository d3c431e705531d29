import { fieldValue, illegalField, settingsOf } from "./commands.ts";
import type { Action, CommandSpec, Field } from "./module.ts";

export type Setting = readonly [register: string, value: number];

/** All that follows from a whole command's bytes alone. */
export interface Effect {
  action: Action | undefined;
  /** The value of the first field, which is what an action works with. */
  value: number;
  settings: readonly Setting[];
  /** The registers that the command has a field for. */
  registers: readonly string[];
  illegal: Field | undefined;
  /** It can change the picture without changing a register. */
  redraws: boolean;
}

const PICTURE_ACTIONS = /^scroll-(start|stop|once|line)$|grey-table$/;
const MOST_KEPT = 4096;
const LONGEST_KEPT = 3;

function effectOf(spec: CommandSpec, bytes: readonly number[]): Effect {
  return {
    action: spec.action,
    value: spec.fields.length > 0 ? fieldValue(spec.fields[0], bytes) : 0,
    settings: settingsOf(spec, bytes),
    registers: spec.fields.flatMap(({ register }) => register ?? []),
    illegal: illegalField(spec, bytes),
    redraws: PICTURE_ACTIONS.test(spec.action ?? ""),
  };
}

/** A driver sends the same few commands with every page, so their effects are worked out once. For one controller. */
export class Effects {
  private readonly byBytes = new Map<number, Effect>();

  of(spec: CommandSpec, bytes: readonly number[]): Effect {
    if (bytes.length > LONGEST_KEPT) return effectOf(spec, bytes);
    let key = 0;
    for (let at = 0; at < bytes.length; at++) key |= bytes[at] << (8 * at);
    let effect = this.byBytes.get(key);
    if (!effect) {
      effect = effectOf(spec, bytes);
      if (this.byBytes.size < MOST_KEPT) this.byBytes.set(key, effect);
    }
    return effect;
  }
}
