import { formatFigure, type TimingRow, type TimingStatus } from "../../rules/timing/row.ts";
import { formatSampleRate } from "../../support/units.ts";
import { listed } from "../../support/words.ts";
import { ACCEPTED_WORDS, STATUS_WORDS } from "../phrases.ts";
import { type Cell, heading, paint, type Terminal, type Tone, table, wrapped } from "./terminal.ts";

const STATUS_TONES: Record<TimingStatus, Tone[]> = {
  pass: ["green"],
  fail: ["red", "bold"],
  inconclusive: ["yellow"],
  "not-measured": ["dim"],
};

export function limitText({ bound, limit, unit }: Pick<TimingRow, "bound" | "limit" | "unit">): string {
  return `${bound === "min" ? "≥" : "≤"} ${formatFigure(limit, unit)}`;
}

export function marginText({ margin, unit }: TimingRow): string {
  return margin === null ? "-" : `${margin > 0 ? "+" : ""}${formatFigure(margin, unit)}`;
}

export function statusCell({ status, accepted }: TimingRow): Cell {
  if (accepted) return { text: `${STATUS_WORDS[status]}, ${ACCEPTED_WORDS[accepted.kind]}`, tones: ["cyan"] };
  return { text: STATUS_WORDS[status], tones: STATUS_TONES[status] };
}

/** One line for each reason, with the symbols that it holds for. */
function reasonLines(terminal: Terminal, rows: readonly TimingRow[], label: (reason: string) => string): string[] {
  const byReason = new Map<string, Set<string>>();
  for (const { reason, symbol, settlingRateHz } of rows) {
    if (reason && !settlingRateHz) byReason.set(reason, (byReason.get(reason) ?? new Set()).add(symbol));
  }
  return [...byReason].flatMap(([reason, symbols]) =>
    wrapped(terminal, `${[...symbols].join(", ")}: ${label(reason)}.`, "  ").map((line) =>
      paint(terminal, line, "dim"),
    ),
  );
}

function settlingLines(terminal: Terminal, timing: readonly TimingRow[]): string[] {
  const rates = timing.flatMap(({ symbol, name, settlingRateHz }) => {
    const shared = timing.filter((row) => row.symbol === symbol).length > 1;
    return settlingRateHz ? `${symbol}${shared ? ` (${name})` : ""} at ${formatSampleRate(settlingRateHz)}` : [];
  });
  return rates.length === 0
    ? []
    : wrapped(terminal, `Judged by the readings' mean, a faster capture should settle ${listed(rates)}.`, "  ");
}

export function timingLines(terminal: Terminal, timing: readonly TimingRow[]): string[] {
  const measured = timing.filter(({ status }) => status !== "not-measured");
  const rows = measured.map((row) => [
    row.symbol,
    row.name,
    limitText(row),
    row.worst === null ? "-" : formatFigure(row.worst, row.unit),
    marginText(row),
    statusCell(row),
  ]);
  const all = [heading("Symbol", "Interval", "Limit", "Worst", "Margin", "Status"), ...rows];
  const full = table({ ...terminal, columns: 999, colour: false }, all, "llrrrl");
  const fits = full.every((line) => line.length <= terminal.columns);
  const shown = fits
    ? table(terminal, all, "llrrrl")
    : table(
        terminal,
        all.map((row) => row.toSpliced(1, 1)),
        "lrrrl",
      );
  return [
    ...(measured.length > 0 ? shown : []),
    ...settlingLines(terminal, timing),
    ...reasonLines(terminal, measured, (reason) => reason),
    ...reasonLines(
      terminal,
      timing.filter(({ status }) => status === "not-measured"),
      (reason) => `not measured, ${reason}`,
    ),
  ];
}
