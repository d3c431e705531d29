import type { AnalyzerHint } from "../capture.ts";
import { maskOf } from "../edges/edge-rows.ts";
import { ByteReader, withReader } from "../io/byte-reader.ts";
import type { Zip } from "../io/zip.ts";
import type { Member } from "../io/zip-directory.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged } from "../problems.ts";
import { type Lines, plainChannel, type ReaderContext, type Recording } from "../recording.ts";
import { needsExport } from "./preamble.ts";
import { readExtent } from "./run-lengths.ts";
import { runEdges } from "./run-scanner.ts";

const ROLES = new Map(
  Object.entries({ scl: "scl", sda: "sda", clock: "sck", mosi: "mosi", miso: "miso", enable: "cs" }),
);

/** Reads the digital channels of a Logic 2 `.sal` session. */
export async function readSaleaeSession(zip: Zip, { remarks }: ReaderContext): Promise<Recording[]> {
  const meta = await readMeta(zip);
  const data = field(meta, "data");
  const memberNames = [...zip.members.keys()];
  const numbers = memberNames.flatMap((name) => name.match(/^digital-(\d+)\.bin$/)?.[1] ?? []).map(Number);
  numbers.sort((a, b) => a - b);
  if (numbers.length === 0) throw needsExport(zip.name, "The session has no digital channel that can be read.");
  if (numbers.length > LIMITS.parts) throw pastLimit(zip.name, `It has ${numbers.length} channels`);
  for (const entry of list(field(meta, "binData"))) {
    if (field(entry, "type") === "Digital") zip.member(String(field(entry, "file")).replace(/^\.\//, ""));
  }
  if (memberNames.some((name) => name.startsWith("analog-"))) {
    remarks.note("The session's analog channels are uncalibrated and were left out; export them as CSV or binary.");
  }

  const triggerS = Math.max(0, Number(field(data, "digitalTriggerTime")) || 0);
  const members = numbers.map((number) => zip.member(`digital-${number}.bin`));
  const readerOf = (member: Member) => new ByteReader(zip.read([member]), zip.name, member.name);
  const extents = [];
  for (const member of members)
    extents.push(await withReader(readerOf(member), (bytes) => readExtent(bytes, zip.name)));
  const [{ rateHz }] = extents;
  if (extents.some((extent) => extent.rateHz !== rateHz))
    throw needsExport(zip.name, "Its channels differ in their sample rate.");
  const start = Math.min(...extents.map((extent) => extent.firstSample));

  const channels = numbers.map((number) => {
    const defaultName = `Channel ${number}`;
    const name = nameOf(data, number) || defaultName;
    return { ...plainChannel(name, "digital"), aliases: name === defaultName ? [] : [defaultName] };
  });
  // A request for no lines still reads one channel, to learn how long the capture is.
  const planesOf = (lines: Lines) =>
    members.flatMap((member, channel) => {
      const mask = maskOf(lines, channel);
      return mask || (channel === 0 && !lines.some(Boolean)) ? { reader: readerOf(member), mask } : [];
    });
  return [
    {
      format: "saleae-sal",
      formatName: "Saleae Logic 2 session",
      channels,
      tickSeconds: 1 / rateHz,
      originS: start / rateHz - triggerS,
      sampling: { kind: "stated", rateHz },
      hints: hintsOf(data, numbers),
      edges: (lines) => runEdges(planesOf(lines), zip.name, start),
    },
  ];
}

async function readMeta(zip: Zip): Promise<unknown> {
  const text = await zip.text("meta.json");
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(zip.name, "member meta.json", "It is not valid JSON.");
  }
}

/** Rows also show analog channels and analyzers. Older sessions keep a row's channel in the row itself. */
function nameOf(data: unknown, number: number): string {
  const row = list(field(data, "rowsSettings")).find((candidate) => {
    const channel = field(candidate, "channel") ?? candidate;
    return (
      field(channel, "type") === "Digital" && (field(channel, "deviceChannel") ?? field(channel, "index")) === number
    );
  });
  const name = field(row, "name");
  return typeof name === "string" ? name.trim() : "";
}

function hintsOf(data: unknown, numbers: number[]): AnalyzerHint[] {
  return list(field(data, "analyzers")).flatMap((analyzer) => {
    const bus = String(field(analyzer, "type")).toLowerCase();
    if (bus !== "i2c" && bus !== "spi") return [];
    const lines: Record<string, number> = {};
    for (const setting of list(field(analyzer, "settings"))) {
      const role = ROLES.get(String(field(setting, "title")).toLowerCase());
      const value = field(field(setting, "setting"), "value");
      if (role && typeof value === "number" && numbers.includes(value)) lines[role] = numbers.indexOf(value);
    }
    return [{ bus, lines }];
  });
}

// meta.json changes from release to release and only offers hints, so a part that is missing is not an error.
function field(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
