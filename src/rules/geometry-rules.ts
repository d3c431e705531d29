/** Rules about whether the driver's idea of the glass matches the glass. */
import { commandSetting, splitCommands } from "../controller/commands.ts";
import { describeValue } from "../controller/describe.ts";
import { axisLength, axisOn, type Module } from "../controller/module.ts";
import type { Panel } from "../controller/panel.ts";
import { counted, grouped, hex, hexBytes } from "../support/words.ts";
import { type FindingLog, when } from "./finding.ts";
import type { Glimpse, PanelWatch } from "./panel-watch.ts";

function glassSource({ id, controller }: Module): string {
  return `${controller.document}, RAM mapping; the glass of ${id}`;
}

/** The command in the module's upright set-up that sets `register`. */
function uprightCommand({ controller, upright }: Module, register: string): string {
  const [least, most] = commandSetting(controller, register)?.opcodes ?? [-1, -1];
  return hexBytes(splitCommands(controller, upright).find(([opcode]) => opcode >= least && opcode <= most) ?? []);
}

function columnCommands(column: number): string {
  return `${hex(column & 15)} ${hex(0x10 | (column >> 4))}`;
}

function checkColumnOffset(panel: Panel, watch: PanelWatch, seen: Glimpse, log: FindingLog): void {
  const { module, upright } = panel;
  const all = [...watch.rowWrites.values()];
  const total = all.reduce((sum, { times }) => sum + times.count, 0);
  // The latest habit counts: a driver often clears the RAM before its offsets are set.
  const usual = all.findLast(({ times }) => times.count >= total / 3);
  const transposed = module.controller.organization === "transposed";
  // A driver that writes down the columns makes no rows to go by, but its set-up can still shift everything.
  const bySetUp =
    total === 0 && transposed && panel.start.kind === "cold" && watch.rowLength === module.controller.commons;
  const column = usual?.column ?? 0;
  const expected = usual?.expected ?? (bySetUp ? watch.expectedColumn(seen.sources) : undefined);
  if (expected === undefined || expected === column) return;

  const { columns } = panel.chip.ram;
  const last = watch.rowLength - 1;
  const distance = Math.abs(expected - column);
  const shift = counted(Math.min(distance, columns - distance), "pixel");
  const { offset, startLine } = seen.registers;
  const report = {
    severity: "warning" as const,
    source: glassSource(module),
    ...(usual ? when(usual.times) : { tick: watch.setAt.get("offset") ?? 0 }),
  };
  if (transposed && column === 0 && (offset + startLine) % columns !== upright.offset) {
    log.add("panel/column-offset", {
      ...report,
      message: `Display offset D3 ${hex(offset)} with start line DC ${hex(startLine)} puts RAM column ${expected} at the edge of the glass, so the picture is probably shifted round by ${shift}.`,
      hint: `Send D3 ${hex(upright.offset)} with DC 00, or cancel the offset with DC ${hex((upright.offset - offset + columns) % columns)}.`,
    });
    return;
  }
  const suspect = transposed
    ? "Use the driver's profile with that x offset."
    : column === 2
      ? "An offset of 2 is what an SH1106 driver uses."
      : column === 0
        ? "An SSD1306 driver has no such offset."
        : "";
  log.add("panel/column-offset", {
    ...report,
    message: `This glass shows RAM columns ${expected}-${(expected + last) % columns}, but each page is written from column ${column}, so the picture is shifted by ${shift}.`,
    hint: `Start each page at column ${expected} (send ${columnCommands(expected)}). ${suspect}`.trim(),
  });
}

function checkLayout({ module, upright }: Panel, watch: PanelWatch, { registers }: Glimpse, log: FindingLog): void {
  const { layout } = module.controller;
  const spec = commandSetting(module.controller, "layout");
  if (!layout || !spec || registers.layout === upright.layout) return;
  const [sent, wired] = [registers.layout, upright.layout].map((value) => describeValue(spec.fields[0], value));
  const how = watch.setAt.has("layout") ? "was set to" : "was left at";
  log.add("panel/com-layout", {
    severity: "warning",
    tick: watch.setAt.get("layout") ?? watch.firstOnTick,
    message: `The ${layout.axis.toUpperCase()} layout ${how} "${sent}", but this glass is wired "${wired}", so its ${layout.axis === "com" ? "rows" : "columns"} are interleaved or out of order.`,
    hint: `Send ${uprightCommand(module, "layout") || `${hex(spec.opcodes[0])} with its reset value`}. If the picture is right on your glass, it is wired differently: name another module.`,
    source: glassSource(module),
  });
}

function checkMultiplex({ module }: Panel, watch: PanelWatch, { registers }: Glimpse, log: FindingLog): void {
  const glassLines = axisLength(axisOn(module, "com"));
  const scanned = registers.multiplex + 1;
  // On the other chips, working drivers scan every line and place the picture by an offset.
  if (scanned === glassLines || (scanned > glassLines && module.controller.organization !== "pages")) return;
  const effect =
    scanned < glassLines
      ? `${counted(glassLines - scanned, "line")} stay dark`
      : "part of the picture falls outside it";
  log.add("panel/multiplex", {
    severity: "warning",
    tick: watch.setAt.get("multiplex") ?? watch.firstOnTick,
    message: `The multiplex ratio is ${counted(scanned, "line")} and this glass has ${glassLines}, so ${effect}.`,
    hint: `Send A8 ${hex(glassLines - 1)}: choose the driver's ${axisLength(module.x)} x ${axisLength(module.y)} profile.`,
    source: glassSource(module),
  });
}

function checkOrientation(
  { module, upright }: Panel,
  watch: PanelWatch,
  { registers }: Glimpse,
  log: FindingLog,
): void {
  const flipped = ["remap", "scanReversed"].filter((register) => registers[register] !== upright[register]);
  if (flipped.length === 0) return;
  const used = `${hex(0xa0 + registers.remap)} ${hex(0xc0 + 8 * registers.scanReversed)}`;
  const usual = `${hex(0xa0 + upright.remap)} ${hex(0xc0 + 8 * upright.scanReversed)}`;
  const turned = flipped.length === 2;
  log.add("panel/orientation", {
    severity: "note",
    tick: watch.setAt.get(flipped[0]) ?? watch.firstOnTick,
    message: `With ${used} this glass shows the picture ${turned ? "turned by 180 degrees" : "mirrored"}.`,
    hint: turned
      ? `That is right if the panel is mounted upside down. Otherwise send ${usual}.`
      : `Send ${usual}, unless the driver mirrors its buffer to match.`,
    source: glassSource(module),
  });
}

function checkOverrun(
  { module, chip }: Panel,
  { streams, longRows }: PanelWatch,
  dataBytes: number,
  log: FindingLog,
): void {
  const { name, document, addressing } = module.controller;
  const source = `${document}, addressing`;
  if (streams.first && streams.bytes > dataBytes / 2) {
    const { count, row } = streams.first;
    log.add("panel/page-overrun", {
      severity: "warning",
      ...when(streams.times),
      message: `${grouped(count)} bytes were sent in one run in page mode, where the page never advances, so all of them went to page ${row}.`,
      hint: addressing.includes("horizontal")
        ? "Select horizontal addressing with 20 00, or send a page command (B0 + page) before each page."
        : `Send a page command (B0 + page) and the column before each page; the ${name} has no horizontal mode.`,
      source,
    });
  } else if (longRows.times.count > 1) {
    log.add("panel/page-overrun", {
      severity: "note",
      ...when(longRows.times),
      message: `Pages are written with ${longRows.length} bytes and the ${name} has ${chip.ram.columns} columns, so the last ${longRows.length - chip.ram.columns} wrap round to a left edge.`,
      hint: `Set the driver's width to ${chip.ram.columns}; a wider page is meant for the SH1106.`,
      source,
    });
  }
}

export function checkGeometry(panel: Panel, watch: PanelWatch, dataBytes: number, log: FindingLog): void {
  if (watch.lastWordTick < 0) return;
  const seen = watch.settled();
  checkOverrun(panel, watch, dataBytes, log);
  checkColumnOffset(panel, watch, seen, log);
  // Until the display is on or has data, the set-up may simply not be finished.
  if (watch.firstOnTick < 0 && dataBytes === 0) return;
  checkLayout(panel, watch, seen, log);
  checkMultiplex(panel, watch, seen, log);
  checkOrientation(panel, watch, seen, log);
}
