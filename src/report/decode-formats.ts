import type { BusEvent } from "../analysis/bus-events.ts";
import type { SetUpCommand } from "../analysis/set-up-log.ts";
import type { TraceEntry } from "../analysis/trace.ts";
import type { Controller } from "../controller/datasheet.ts";
import { hex, hexBytes } from "../support/words.ts";
import { paint, type Terminal } from "./text/terminal.ts";

export interface LineFormat<T> {
  header?: string;
  line(item: T): string;
}

export type LineFormatName = "text" | "jsonl" | "csv";

function csvCell(text: string): string {
  return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function timeColumn(terminal: Terminal, atS: number): string {
  return paint(terminal, atS.toFixed(6).padStart(11), "dim");
}

export function traceFormat(name: LineFormatName, terminal: Terminal, controller: Controller): LineFormat<TraceEntry> {
  if (name === "jsonl") return { line: (entry) => JSON.stringify(entry) };
  if (name === "csv") {
    return {
      header: "time_s,end_s,type,bytes,text",
      line: ({ atS, endS, type, bytes, text }) =>
        [atS.toFixed(9), endS.toFixed(9), type, hexBytes(bytes), csvCell(text)].join(","),
    };
  }
  // Room for three bytes, or for the five of a TFT's window.
  const width = controller.arguments === "dc-high" ? 14 : 8;
  return {
    header: paint(terminal, `${"Time [s]".padStart(11)}  ${"Bytes".padEnd(width)}  Meaning`, "dim"),
    line({ atS, type, bytes, text, problem }) {
      const meaning = problem
        ? paint(terminal, text, "yellow")
        : type === "command"
          ? text
          : paint(terminal, text, "cyan");
      // A table of arguments is spelt out in the meaning already.
      const sent = bytes.length > 5 && text.includes(hexBytes(bytes.slice(1))) ? `${hex(bytes[0])} …` : hexBytes(bytes);
      return `${timeColumn(terminal, atS)}  ${sent.padEnd(width)}  ${meaning}`;
    },
  };
}

function describeEvent(event: BusEvent): string {
  switch (event.type) {
    case "start":
      return event.repeated ? "repeated START" : "START";
    case "stop":
      return "STOP";
    case "address":
      return `address ${hex(event.value)} ${event.read ? "read" : "write"}, ${event.ack ? "ACK" : "NACK"}`;
    case "data":
      return `data ${hex(event.value)}, ${event.ack ? "ACK" : "NACK"}`;
    default:
      return `${event.type} ${event.dc} ${hex(event.value)}`;
  }
}

export function busFormat(name: LineFormatName, terminal: Terminal): LineFormat<BusEvent> {
  if (name === "jsonl") return { line: (event) => JSON.stringify(event) };
  if (name === "text") return { line: (event) => `${timeColumn(terminal, event.atS)}  ${describeEvent(event)}` };
  return {
    header: "time_s,type,value,read,ack,dc",
    line: (event) =>
      [
        event.atS.toFixed(9),
        event.type,
        "value" in event ? `0x${hex(event.value)}` : "",
        "read" in event ? event.read : "",
        "ack" in event ? event.ack : "",
        "dc" in event ? event.dc : "",
      ].join(","),
  };
}

const BYTE_LINES = Array.from(
  { length: 512 },
  (_, word) => `${word > 0xff ? "D" : "C"} ${hex(word & 0xff).toLowerCase()}`,
);

export function byteLine(value: number, isData: boolean): string {
  return BYTE_LINES[isData ? value + 256 : value];
}

/** Where arguments go with D/C high, the firmware must know where each command ends, so their count follows the opcode. */
export function cArray(setUp: readonly SetUpCommand[], controller: Controller): string[] {
  const isCounted = controller.arguments === "dc-high";
  const values = setUp.map(({ bytes }) => {
    const [opcode, ...rest] = bytes.map((byte) => `0x${hex(byte)},`);
    return [opcode, ...(isCounted ? [`${rest.length},`] : []), ...rest].join(" ");
  });
  const width = Math.min(isCounted ? 32 : 24, Math.max(0, ...values.map(({ length }) => length)));
  const how = isCounted
    ? "A line has the opcode (D/C low), the number of its arguments, and those (D/C high)."
    : "Send every byte as a command: D/C low, or control byte 0x00.";
  return [
    "#include <stdint.h>",
    "",
    `/* ${controller.name} set-up. ${how} */`,
    '/* The waits are left out: "panelscope modules ID" lists them. */',
    `static const uint8_t ${controller.name.toLowerCase().replace(/\W/g, "_")}_set_up[] = {`,
    ...setUp.map(({ text }, at) => `    ${values[at].padEnd(width)} /* ${text} */`),
    "};",
  ];
}
