/** Updates that are longer or shorter than their window, or than the others. */
import { durationOf } from "../../bus/timebase.ts";
import { commandFor } from "../../controller/commands.ts";
import { familyOf } from "../../controller/families.ts";
import { axisLength } from "../../controller/module.ts";
import { counted, grouped, hexBytes } from "../../support/words.ts";
import type { Cases } from "../observe/command-watch.ts";
import type { PanelObservations } from "../observe/observations.ts";
import type { Update, Window, WindowUse } from "../observe/rhythm.ts";
import { OWN_ANALYSIS, type PanelRule, tableSource, when } from "../rule.ts";

interface Oddity {
  use: WindowUse;
  window: Window;
  update: Update;
  times: Cases<Update>;
}

/** Smaller windows hold glyphs and the like, about which little can be said. */
const LARGE_WINDOW = 128;
const BUFFER_SIZES = [255, 256, 4092, 4095, 4096, 32767, 32768, 65535];

/** Those that matter most first. */
function odditiesIn({ rhythm }: PanelObservations): Oddity[] {
  return [...rhythm.windows.values()]
    .flatMap((use) =>
      [...use.odd.values()].flatMap((times) =>
        times.first ? { use, window: use.window, update: times.first, times } : [],
      ),
    )
    .sort((a, b) => b.times.count * b.window.bytes - a.times.count * a.window.bytes);
}

function describe({ columns, rows }: Window, { panel }: PanelObservations): string {
  const { cellWidth, cellHeight } = panel.chip.ram.layout;
  return `${columns * cellWidth} x ${rows * cellHeight}`;
}

function glassBytes({ panel }: PanelObservations): number {
  const { cellWidth, cellHeight, bitsPerCell } = panel.chip.ram.layout;
  return (axisLength(panel.module.x) * axisLength(panel.module.y) * bitsPerCell) / (8 * cellWidth * cellHeight);
}

export const pixelFormat: PanelRule = {
  id: "frame/pixel-format",
  manual: {
    severity: "warning",
    cause: "The windows get the number of bytes that another pixel format needs than the one selected.",
    cure: "Select the format that the driver sends.",
  },
  explains: ["garbled", "colours", "cropped", "snow"],
  causes: ["frame/", "panel/size", "power/unwritten-ram-shown", "panel/row-offset"],
  check(seen) {
    const { controller } = seen.panel.module;
    const { registers } = seen.watch.settled();
    const bitsUnder = (depth: number) => familyOf(controller).layout(controller, { ...registers, depth }).bitsPerCell;
    const odd = odditiesIn(seen).find(({ window }) => window.bytes >= 2 * LARGE_WINDOW);
    const whole = [...seen.rhythm.windows.values()].some(
      ({ window, whole }) => whole > 0 && window.bytes >= 2 * LARGE_WINDOW,
    );
    if (!odd || whole || (!seen.panel.start.seen.has("depth") && seen.panel.start.kind !== "cold")) return undefined;
    const sent = (8 * odd.update.bytes) / (odd.window.columns * odd.window.rows);
    const depth = Object.keys(controller.ram.depths ?? {})
      .map(Number)
      .findLast((value) => bitsUnder(value) === sent && sent > 8);
    if (depth === undefined || bitsUnder(registers.depth) === sent) return undefined;
    const last = [...seen.setUp.last.values()].find(({ effect }) => effect?.registers.includes("depth"));
    const command = (value: number) => hexBytes(commandFor(controller, "depth", value, registers, last?.bytes));
    return {
      severity: "warning",
      likelihood: 0.9,
      ...when(odd.times),
      message: `The pixel format ${last ? `is ${command(registers.depth)}` : "was never set, and is still that after reset"}, which takes ${bitsUnder(registers.depth) / 8} bytes a pixel, but each ${describe(odd.window, seen)} window gets ${sent / 8}.`,
      hint: `Send ${command(depth)} to select the format that the driver draws in.`,
      source: tableSource(seen.bench),
    };
  },
};

export const twoWriters: PanelRule = {
  id: "frame/two-writers",
  manual: {
    severity: "warning",
    cause: "One update is broken off by another, and its remaining bytes follow later, in the wrong place.",
    cure: "Hold a lock for the whole update.",
  },
  explains: ["garbled", "shifted", "flicker"],
  causes: ["frame/", "panel/page-overrun", "panel/size"],
  check({ rhythm: { interleaved } }) {
    const { first } = interleaved;
    if (!first) return undefined;
    const how = first.window
      ? `after ${grouped(first.brokenAt)} of ${grouped(first.window.bytes)} bytes a new window is set, and the rest of the first frame follows in it`
      : first.brokenAt > 0
        ? `a page is broken off after ${first.brokenAt} bytes, and its rest follows after other pages`
        : "two pages are addressed one after the other, and then the data of both follows";
    return {
      severity: "warning",
      likelihood: 0.85,
      ...when(interleaved),
      message: `Two writers interleave their updates: ${how}.`,
      hint: "Draw from one task, or hold a mutex for the whole update, address and data. Look at interrupts and timer callbacks too.",
      source: OWN_ANALYSIS,
    };
  },
};

function whyShort({ update: { bytes }, window, times }: Oddity): string {
  if (2 * bytes === window.bytes)
    return "That is exactly half: the length may be counted in pixels where bytes are wanted.";
  if ([256, 65536].some((limit) => bytes === window.bytes % limit)) {
    return `The length has overflowed a counter of ${bytes < 256 ? 8 : 16} bits: send the frame in pieces.`;
  }
  if (BUFFER_SIZES.includes(bytes))
    return "That is the limit of a buffer or of one DMA transfer: send the frame in pieces.";
  return times.count > 1
    ? "Look for a time-out on the transfer, or a buffer or a length that is too small."
    : "Look for a transfer that was aborted, or for the next update starting before this one had gone out.";
}

export const cutShort: PanelRule = {
  id: "frame/cut-short",
  manual: {
    severity: "warning, note",
    cause: "Frames stop before their window is full, always or now and then. A note where the driver may mean it.",
    cure: "Check time-outs, buffer sizes and the length's type.",
  },
  explains: ["cropped", "snow", "garbled", "frozen"],
  causes: ["power/unwritten-ram-shown", "panel/size", "panel/row-offset", "frame/layout"],
  check(seen) {
    const glass = glassBytes(seen);
    const short = odditiesIn(seen).filter(({ window, update: { bytes } }) => {
      const fillsGlass = bytes % window.rowBytes === 0 && bytes >= glass;
      return (
        window.bytes >= LARGE_WINDOW &&
        bytes < window.bytes &&
        !fillsGlass &&
        (bytes >= window.rowBytes || bytes >= 0.9 * window.bytes || bytes === 255)
      );
    });
    // Some drivers fill the glass before they have selected their pixel format.
    const isEverFilled = ({ columns, rows }: Window) =>
      [...seen.rhythm.windows.values()].some(
        ({ window, whole }) => whole > 0 && window.columns * window.rows === columns * rows,
      );
    // Drivers also open a window to the far corner just to place a few bytes.
    const isFault = ({ use, window, update, times }: Oddity) => {
      if (use.wholeAndDrawn > 0)
        return update.isDrawn && (use.wholeAndDrawn >= times.count || window.bytes >= 0.9 * glass);
      const isHabit = use.odd.size === 1 && !isEverFilled(window);
      const isOdd =
        update.bytes % window.rowBytes !== 0 ||
        (2 * update.bytes === window.bytes && seen.panel.chip.ram.layout.bitsPerCell > 8);
      return isHabit && isOdd && (window.bytes >= 0.9 * glass || times.count >= 3);
    };
    const odd = short.find(isFault) ?? short.find(({ window }) => window.bytes >= 0.9 * glass);
    if (!odd) return undefined;
    const { use, window, update, times } = odd;
    const which =
      use.whole > 0
        ? `${grouped(times.count)} of ${counted(times.count + use.whole, "update")}`
        : times.count > 1
          ? "Every update"
          : "The update";
    const took = seen.bench.time.untimed
      ? ""
      : `, ${durationOf(seen.bench.time, update.endTick - update.tick)} after it began`;
    return {
      severity: isFault(odd) ? "warning" : "note",
      needsSymptom: !isFault(odd),
      ...when(times),
      message: `${which} of the ${describe(window, seen)} window stops after ${grouped(update.bytes)} of its ${grouped(window.bytes)} bytes${took}. The rest of the window keeps what it held.`,
      hint: whyShort(odd),
      source: OWN_ANALYSIS,
    };
  },
};

export const overflow: PanelRule = {
  id: "frame/overflow",
  manual: {
    severity: "warning",
    cause:
      "More pixels follow than the window holds, so the surplus wraps round, and rows shear if the window is too narrow.",
    cure: "Make the window's last column and row, which are inclusive, match the picture.",
  },
  explains: ["garbled", "shifted", "cropped"],
  causes: ["frame/layout", "panel/size", "power/unwritten-ram-shown"],
  check(seen) {
    const odd = odditiesIn(seen).find(({ window, update: { bytes, isDrawn, hasPauses } }) => {
      const streams = hasPauses || (bytes >= 2 * window.bytes && window.bytes >= 0.9 * glassBytes(seen));
      return bytes > window.bytes && isDrawn && !streams && window.bytes >= LARGE_WINDOW / 2;
    });
    if (!odd) return undefined;
    const { window, update, times } = odd;
    const cells = (8 * update.bytes) / seen.panel.chip.ram.layout.bitsPerCell;
    const meant = [
      [1, 1],
      [1, 0],
      [0, 1],
    ]
      .map(([wider, taller]) => ({ ...window, columns: window.columns + wider, rows: window.rows + taller }))
      .find(({ columns, rows }) => columns * rows === cells);
    const effect =
      meant && meant.columns > window.columns
        ? "every row starts one place later and the picture shears"
        : "the surplus wraps round to the window's start";
    return {
      severity: "warning",
      likelihood: 0.8,
      ...when(times),
      message: `The window is ${describe(window, seen)} and holds ${grouped(window.bytes)} bytes, but ${grouped(update.bytes)} follow${meant ? `, as for ${describe(meant, seen)}` : ""}, so ${effect}.`,
      hint: meant
        ? "The window is off by one: its last column and row are inclusive, so send start + size - 1."
        : "Make the window and the length agree. Check that no header or control byte is sent among the pixels.",
      source: OWN_ANALYSIS,
    };
  },
};

export const unevenPage: PanelRule = {
  id: "frame/uneven-page",
  manual: {
    severity: "warning",
    cause: "One page is longer or shorter than the whole pages before and after it.",
    cure: "Find what drops or adds bytes in that transfer.",
  },
  explains: ["garbled", "cropped", "flicker", "shifted"],
  causes: ["panel/size", "frame/layout"],
  check({ rhythm: { unevenPages } }) {
    const { first } = unevenPages;
    if (!first) return undefined;
    const { page, usual } = first;
    const difference = counted(Math.abs(page.bytes - usual), "byte");
    return {
      severity: "warning",
      ...when(unevenPages),
      message: `Page ${page.row} gets ${grouped(page.bytes)} bytes where the pages around it get ${usual}: ${difference} too ${page.bytes < usual ? "few, so the page is cut short" : "many"}.`,
      hint:
        page.bytes < usual
          ? "Look for a transfer that is aborted, or a byte written before the port was ready."
          : "Look for another device's bytes arriving while the display is selected.",
      source: OWN_ANALYSIS,
    };
  },
};
