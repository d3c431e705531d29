/** Commands with too few arguments, too many, or bits that mean nothing. */

import type { Command } from "../../controller/command-parser.ts";
import { opcodeTable } from "../../controller/commands.ts";
import type { CommandSpec } from "../../controller/datasheet.ts";
import { opcodeWeight } from "../../identify/evidence.ts";
import { counted, hex, hexBytes } from "../../support/words.ts";
import { type PanelRule, tableSource, when } from "../rule.ts";

const SOME_PIXELS = 64;

/** The emulator acts on it, so the picture depends on it. Vendor commands vary from one revision to the next. */
function shapesPicture(spec: CommandSpec): boolean {
  return spec.fields.some(({ register = "" }) =>
    /^(column|row)(Start|End)|^(depth|mirrorX|remap|multiplex|scrollStart|topFixed)$/.test(register),
  );
}

export const missingArgument: PanelRule = {
  id: "command/missing-argument",
  manual: {
    severity: "warning, note",
    cause: "The next opcode came before all of a command's arguments. A note for vendor commands.",
    cure: "Send them all.",
  },
  explains: ["garbled", "shifted", "cropped", "dark", "white"],
  causes: ["panel/", "frame/", "power/unwritten-ram-shown"],
  check({ commands }) {
    const all = [...commands.cutShort];
    const [spec, times] = all.find(([each]) => shapesPicture(each)) ?? all[0] ?? [];
    if (!spec || !times?.first) return undefined;
    const { bytes } = times.first;
    return {
      severity: shapesPicture(spec) ? "warning" : "note",
      ...(!shapesPicture(spec) && { explains: [] }),
      ...when(times),
      message: `${hexBytes(bytes)} (${spec.name}) has ${bytes.length - 1} of its ${counted(spec.args, "argument")}; the others keep their old values.`,
      hint: spec.fields.some(({ width }) => width > 8)
        ? "Send each value as two bytes, the high one first."
        : "Send all of its arguments, with D/C high.",
      source: spec.source,
    };
  },
};

export const strayData: PanelRule = {
  id: "command/stray-data",
  manual: {
    severity: "error, note",
    cause: "Pixels came with no write command open, and were lost. A note for a few surplus arguments.",
    cure: "Send the write command before the pixels, and no other command among them.",
  },
  explains: ["snow", "frozen", "cropped", "dark", "white"],
  causes: ["panel/", "frame/", "power/unwritten-ram-shown"],
  check({ commands, bench }) {
    // Data at the very start belongs to a write that began before the capture, and that after a read to its answer.
    const all = [...commands.stray].flatMap(([spec, times]) =>
      spec && spec.action !== "reply" && times.first ? { spec, times, data: times.first } : [],
    );
    const [worst] = all.sort((a, b) => b.data.count - a.data.count);
    if (!worst) return undefined;
    const { spec, times, data } = worst;
    const write = bench.module.controller.commands.find(({ action }) => action?.startsWith("write"));
    if (data.count < SOME_PIXELS || !write) {
      const message = `${hexBytes(data.after?.bytes ?? [])} (${spec.name}) is followed by ${counted(data.count, "byte")} more than it takes.`;
      const isShaping = shapesPicture(spec);
      return {
        severity: isShaping ? "warning" : "note",
        explains: isShaping ? undefined : [],
        ...when(times),
        message,
        hint: "Check that the driver is meant for this chip.",
        source: spec.source,
      };
    }
    return {
      severity: "error",
      ...when(times),
      message: `${counted(data.count, "data byte")} follow ${hex(spec.opcodes[0])} (${spec.name}) with no write command open, so they never reach RAM.`,
      hint: `Send ${hex(write.opcodes[0])} (${write.name}) right before the pixels. Any other command ends the write.`,
      source: tableSource(bench),
    };
  },
};

/** The bits of the last argument that no field has. */
function unusedBits({ spec, bytes }: Command): number {
  const fields = spec?.fields.filter(({ byte }) => byte === bytes.length - 1 && byte > 0) ?? [];
  const used = fields.reduce((mask, { shift, width }) => mask | (((1 << width) - 1) << shift), 0);
  return fields.some(({ register }) => register) ? bytes[bytes.length - 1] & ~used : 0;
}

export const strayBits: PanelRule = {
  id: "command/stray-bits",
  manual: {
    severity: "warning, note",
    cause:
      "An argument has bits that its command does not use. A warning when it is an opcode that never comes otherwise: the real argument is missing. Else a note, only for a symptom.",
    cure: "Send the argument that was meant.",
  },
  explains: ["garbled", "cropped", "shifted", "dark", "mirrored"],
  check({ setUp, panel }) {
    const { controller } = panel.module;
    const odd =
      controller.arguments === "dc-low" ? [...setUp.last.values()].filter((command) => unusedBits(command) !== 0) : [];
    const swallowed = ({ bytes, effect }: Command) => {
      const value = bytes[bytes.length - 1];
      const spec = opcodeTable(controller)[value];
      const isOpcode = spec && value >= 0x80 && opcodeWeight(spec, value) >= 2 && !setUp.last.has(spec);
      return isOpcode && !effect?.registers.includes("contrast") ? spec : undefined;
    };
    const command =
      odd.find(swallowed) ??
      odd.find(({ effect }) => effect?.registers.some((name) => /addressing|multiplex|layout/.test(name)));
    if (!command?.spec) return undefined;
    const { spec, bytes, startTick } = command;
    const lost = swallowed(command);
    const acts = hexBytes([...bytes.slice(0, -1), bytes[bytes.length - 1] ^ unusedBits(command)]);
    return {
      severity: lost ? "warning" : "note",
      needsSymptom: !lost,
      likelihood: lost ? 0.9 : 0.5,
      causes: ["panel/", "frame/", "command/undefined", "command/out-of-range", "power/unwritten-ram-shown"],
      tick: startTick,
      message: lost
        ? `${hex(bytes[0])} (${spec.name}) seems to lack an argument: it swallowed ${hex(bytes[bytes.length - 1])} (${lost.name}), which so never ran.`
        : `${hexBytes(bytes)} (${spec.name}) has bits that the command does not use. The picture assumes that it acts as ${acts}, but chips and their clones differ.`,
      hint: lost
        ? `Give ${hex(bytes[0])} its ${counted(spec.args, "argument")}.`
        : `Send ${acts}, or the value that was meant. Check for hexadecimal written as binary or decimal.`,
      source: spec.source,
    };
  },
};
