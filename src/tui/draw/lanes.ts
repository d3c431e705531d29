/** The rows of the waveform: wires, the parallel bus's value, and labels. */
import { DATA_BUS } from "../../bus/roles.ts";
import type { Tone } from "../../report/text/terminal.ts";
import { hex, hexBytes, printable } from "../../support/words.ts";
import type { Session } from "../session.ts";
import { BYTE, byteLabels, KIND_BITS, REFUSED } from "../store/bus-bytes.ts";
import type { Activity } from "../store/edges.ts";
import type { Spans } from "../store/spans.ts";
import { entryTones } from "./commands.ts";
import { type Axis, Strip } from "./strip.ts";

/** What the wires did within one column, and their levels at its end. */
export interface Slice extends Activity {
  levels: number;
}

const WIRE: Tone[] = ["green"];
const CROWDED: Tone[] = ["dim"];
/** By row: low, high, falling, rising, and several edges. */
const THIN = ["▁▔╲╱▒"];
const THICK = [" ─┐┌╥", "─ └┘╨"];

/** Up to the end of the capture. */
export function slicesOf({ trace: { edges }, endTick }: Session, axis: Axis): Slice[] {
  const columns = edges.length === 0 ? 0 : Math.min(axis.columns, axis.columnOf(endTick) + 1);
  let from = edges.ticks.countBelow(axis.tickAt(0));
  return Array.from({ length: Math.max(0, columns) }, (_, column) => {
    const to = edges.ticks.countBelow(axis.tickAt(column + 1));
    const slice = { ...edges.activity(from, to), levels: edges.levels.at(Math.max(0, to - 1)) };
    from = to;
    return slice;
  });
}

export function wireStrips(slices: readonly Slice[], mask: number, isThick: boolean, axis: Axis): Strip[] {
  return (isThick ? THICK : THIN).map((shapes) => {
    const strip = new Strip(axis.columns);
    slices.forEach(({ once, twice, levels }, column) => {
      strip.put(column, shapes[twice & mask ? 4 : (once & mask ? 2 : 0) + (levels & mask ? 1 : 0)], WIRE);
    });
    return strip;
  });
}

export function dataBusStrip(slices: readonly Slice[], axis: Axis): Strip {
  const strip = new Strip(axis.columns);
  let from = 0;
  for (let column = 0; column <= slices.length; column++) {
    const slice = slices.at(column);
    if (slice && !(slice.once & DATA_BUS)) continue;
    strip.fill(from, column - 1, "═", WIRE);
    if (column - from >= 2) strip.put((from + column - 2) >> 1, hex(slices[from].levels & DATA_BUS));
    if (slice) strip.put(column, slice.twice & DATA_BUS ? "▒" : "╳", WIRE);
    from = column + 1;
  }
  return strip;
}

interface Label {
  /** The longest first. */
  texts: string[];
  tones: Tone[];
}

function byteLabel(code: number): Label {
  const kind = code & KIND_BITS;
  const tones: Tone[] = code & REFUSED ? ["red"] : kind === BYTE.data ? ["cyan"] : kind > BYTE.pins ? ["yellow"] : [];
  return { texts: byteLabels(code), tones };
}

function entryLabel({ trace }: Session, index: number): Label {
  const entry = trace.entries.worded(index);
  const text = printable(entry.text);
  const texts = [text, text.replace(/^Set /, ""), text.split(":")[0], hexBytes(entry.bytes) || text.split(" ")[0]];
  return { texts, tones: entryTones(entry) };
}

/** A label goes inside its bar, or else from its start into the free room up to `limit`. */
function drawLabel(strip: Strip, { texts, tones }: Label, from: number, to: number, limit: number): void {
  if (texts.length === 0) return;
  const [left, right] = [Math.max(from + 1, 0), Math.min(to - 1, strip.columns - 1)];
  const inside = texts.find((text) => text.length <= right - left + 1);
  const room = Math.min(limit, strip.columns) - Math.max(from, 0);
  const outside = texts.find((text) => text.length < room || text.length === 1);
  if (inside && (to - from > 12 || inside === outside || !outside)) {
    strip.bar(from, to, tones);
    strip.put((left + right + 1 - inside.length) >> 1, inside, tones);
  } else if (outside) strip.put(Math.max(from, 0), outside, tones);
  else if (from < 0 || to >= strip.columns) strip.bar(from, to, tones);
  else strip.fill(from, to, "▒", tones.length > 0 ? tones : CROWDED);
}

/** Takes time by the column, however many spans there are. */
export function labelStrip(session: Session, spans: Spans, axis: Axis): Strip {
  const strip = new Strip(axis.columns);
  let index = spans.ends.countBelow(axis.tickAt(0));
  while (index < spans.length) {
    const [from, to] = [axis.columnOf(spans.startOf(index)), axis.columnOf(spans.ends.at(index))];
    if (from >= axis.columns) break;
    const limit = index + 1 < spans.length ? axis.columnOf(spans.startOf(index + 1)) : axis.columns;
    const isEntry = spans === session.trace.entries;
    const label = isEntry ? entryLabel(session, index) : byteLabel(spans.codes.at(index));
    const next = Math.max(index + 1, spans.ends.countBelow(axis.tickAt(to + 1)));
    if (next > index + 2) strip.fill(from, to, "▒", CROWDED);
    else drawLabel(strip, label, from, to, limit);
    index = next > index + 2 ? next : index + 1;
  }
  return strip;
}
