import type { CaptureInfo, ChannelInfo } from "../../analysis/capture-info.ts";
import { formatDuration, formatTime, formatVolts } from "../../support/units.ts";
import { counted, printable } from "../../support/words.ts";
import { describeResolution } from "../phrases.ts";
import { heading, paint, type Terminal, table } from "./terminal.ts";

function activity({ kind, edges, changes, lowV, highV }: ChannelInfo): string {
  if (edges !== undefined) return counted(edges, "edge");
  if (changes !== undefined) return counted(changes, "change");
  if (lowV !== undefined && highV !== undefined) return `${formatVolts(lowV)} to ${formatVolts(highV)}`;
  return kind === "decoded" ? "bytes, no edges" : "";
}

export function infoText(terminal: Terminal, info: CaptureInfo): string[] {
  const facts = [
    ["Format", info.formatName],
    ["Time", `${formatTime(info.startS)} to ${formatTime(info.endS)} (${formatDuration(info.endS - info.startS, 3)})`],
    ["Sampling", describeResolution(info)],
    ...info.notes.map((note) => ["Note", printable(note)]),
  ];
  const channels = info.channels.map((channel) => [
    printable(channel.name),
    channel.kind === "vector" ? `vector of ${channel.width}` : channel.kind,
    activity(channel),
  ]);
  return [
    paint(terminal, printable(info.file), "bold"),
    ...table(
      terminal,
      facts.map(([label, text]) => [...heading(label), text]),
      "ll",
    ),
    ...(channels.length > 0
      ? ["", ...table(terminal, [heading("Channel", "Kind", "Activity"), ...channels], "lll")]
      : []),
  ];
}
