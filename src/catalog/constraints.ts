/** The shape of what a datasheet forbids about a command. `Constraint` says what the fields mean. */
import * as z from "zod";
import type { Constraint } from "../controller/constraint.ts";
import type { CommandSpec, Controller } from "../controller/datasheet.ts";
import { parseHexBytes } from "../support/words.ts";
import { byte, hexBytes, registers, section, text } from "./schema-parts.ts";

const bound = z.union([z.int(), z.array(text).min(1)]);

export const constraint = z
  .strictObject({
    commands: hexBytes,
    if: registers.optional(),
    needs: z.record(text, z.union([byte, z.array(byte)])).optional(),
    sum: z.array(text).min(1).optional(),
    equals: z.array(z.int()).min(1).optional(),
    atLeast: bound.optional(),
    atMost: bound.optional(),
    below: bound.optional(),
    rising: z.literal(true).optional(),
    followedBy: hexBytes.optional(),
    notAfter: hexBytes.optional(),
    symptom: text.optional(),
    problem: text,
    cure: text,
    section,
  })
  .refine(
    ({ needs, sum, rising, followedBy, notAfter }) =>
      [needs, sum, rising, followedBy, notAfter].filter(Boolean).length === 1,
    "give one of needs, sum, rising, followedBy and notAfter",
  )
  .refine(
    ({ sum, equals, atLeast, atMost, below }) => !sum === ((equals ?? atLeast ?? atMost ?? below) === undefined),
    "sum goes with equals, atLeast, atMost or below",
  );

export function constraintOf({ commands, followedBy, notAfter, ...rest }: z.infer<typeof constraint>): Constraint {
  const [next] = parseHexBytes(followedBy);
  const [earlier] = parseHexBytes(notAfter);
  return { ...rest, commands: parseHexBytes(commands), followedBy: next, notAfter: earlier };
}

/** A chip has its kin's constraints on the commands that mean the same on both, unless it has its own of that kind. */
export function withShared(own: Constraint[], commands: readonly CommandSpec[], kin?: Controller): Constraint[] {
  const nameIn = (table: readonly CommandSpec[], opcode: number) =>
    table.find(({ opcodes: [first, last] }) => first <= opcode && opcode <= last)?.name;
  const kindOf = (constraint: Constraint) => `${constraint.commands} ${constraint.sum !== undefined}`;
  const shared = (kin?.constraints ?? []).flatMap((theirs) => {
    const alike = theirs.commands.filter((opcode) => nameIn(commands, opcode) === nameIn(kin?.commands ?? [], opcode));
    return alike.length === 0 || own.map(kindOf).includes(kindOf(theirs)) ? [] : { ...theirs, commands: alike };
  });
  return [...own, ...shared];
}
