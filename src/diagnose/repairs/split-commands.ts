/** Tells commands from data by the bytes alone, where D/C does not. */
import { DATA_FLAG } from "../../bus/word-log.ts";
import { Chip } from "../../controller/chip.ts";
import { opcodeTable } from "../../controller/commands.ts";
import type { Action, Controller } from "../../controller/datasheet.ts";
import { effectOf } from "../../controller/effect.ts";
import { opcodeWeight } from "../../identify/evidence.ts";

const SHORTEST_ROW = 16;
const MOST_UNDEFINED = 8;

function windowBytes({ ram: { pointer, layout } }: Chip): number {
  const [columns, rows] = [pointer.column, pointer.row].map(({ first, last }) => Math.max(1, last - first + 1));
  return Math.ceil((columns * rows * layout.bitsPerCell) / 8);
}

/** How far it is to the next commands like `group`, which may name another row. */
function distanceToNext(bytes: readonly number[], from: number, group: readonly number[], controller: Controller) {
  const table = opcodeTable(controller);
  const isLike = (sent: number, at: number) =>
    bytes[at] === sent || (table[sent]?.action === "row" && table[bytes[at]] === table[sent]);
  const end = Math.min(bytes.length, from + 2 * controller.segments);
  for (let at = from + SHORTEST_ROW; at < end; at++)
    if (group.every((sent, index) => isLike(sent, at + index))) return at - from;
  return undefined;
}

export function withDcWorkedOut(words: readonly number[], controller: Controller): number[] | undefined {
  const bytes = words.map((word) => word & 0xff);
  const mended = bytes.map((byte) => byte | DATA_FLAG);
  const chip = new Chip(controller, {}, 1);
  const takesData = controller.arguments === "dc-high";
  const addressed = new Set<Action | undefined>();
  let [groupFrom, rowLength, undefinedOpcodes] = [0, 0, 0];
  for (let at = 0; at < bytes.length; ) {
    const spec = opcodeTable(controller, chip.registers.instructionSet)[bytes[at]];
    const byWindow = addressed.has("column-window") && addressed.has("row-window");
    const byPage = addressed.has("row") && addressed.size >= (controller.addressing.includes("page") ? 3 : 2);
    const isPlainCommand = spec && !addressed.has(spec.action) && opcodeWeight(spec, bytes[at]) >= 0.5 && bytes[at] > 0;
    if (takesData ? chip.takesPixels : (byWindow || byPage) && !isPlainCommand) {
      if (byPage) rowLength = distanceToNext(bytes, at, bytes.slice(groupFrom, at), controller) ?? rowLength;
      const length = byPage ? rowLength : windowBytes(chip);
      at += length;
      groupFrom = at;
      addressed.clear();
      chip.endWrite();
      continue;
    }
    if (!spec && ++undefinedOpcodes > MOST_UNDEFINED) return at > 200 ? mended : undefined;
    // Where the number of arguments varies, the fewest will do if a command follows them.
    const fewest = spec?.fewestArgs ?? spec?.args ?? 0;
    const next = opcodeTable(controller)[bytes[at + 1 + fewest]];
    const args = next && opcodeWeight(next, bytes[at + 1 + fewest]) >= 2 ? fewest : (spec?.args ?? 0);
    const command = { bytes: bytes.slice(at, at + 1 + args), spec, startTick: 0, tick: 0, ignored: false };
    mended.splice(at, takesData ? 1 : command.bytes.length, ...(takesData ? [bytes[at]] : command.bytes));
    at += command.bytes.length;
    if (!spec) continue;
    const effect = effectOf(spec, command.bytes);
    chip.execute(effect, command);
    if (effect.addresses) addressed.add(effect.action);
    else groupFrom = at;
  }
  return mended;
}
