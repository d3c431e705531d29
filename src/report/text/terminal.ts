const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;
export type Tone = keyof typeof CODES;

export const WORD_TONES = { PASS: "green", WARN: "yellow", FAIL: "red", ERROR: "red" } as const;

/** Where text goes: how wide it is, and whether it takes colour. */
export interface Terminal {
  columns: number;
  colour: boolean;
  /** It takes any of 16 million colours, and not only 256. */
  trueColour?: boolean;
  /** Unknown in a pipe. */
  rows?: number;
}

export function paint({ colour }: Terminal, text: string, ...tones: Tone[]): string {
  return colour && tones.length > 0 && text !== ""
    ? `\x1b[${tones.map((tone) => CODES[tone]).join(";")}m${text}\x1b[0m`
    : text;
}

/** Keeps a figure with its unit. */
const WORDS_WITH_UNITS = /\S*\d (?:[nµm]?s|[kMG]?Hz|[kMG]?S\/s|V)\b\S*|\S+/g;

/** Breaks text into lines. `lead` opens the first, and the others are indented by as much. */
export function wrapped({ columns }: Terminal, text: string, lead = "", paintedLead = lead): string[] {
  const width = Math.max(20, columns - lead.length);
  const lines = [""];
  for (const word of text.match(WORDS_WITH_UNITS) ?? []) {
    const line = lines[lines.length - 1];
    if (line !== "" && line.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = line === "" ? word : `${line} ${word}`;
  }
  return lines.map((line, index) => (index === 0 ? paintedLead : " ".repeat(lead.length)) + line);
}

export interface Cell {
  text: string;
  tones?: Tone[];
}

/** Lines up cells in columns. `align` has a letter per column, l or r. The last column wraps where it must. */
export function table(
  terminal: Terminal,
  rows: readonly (readonly (string | Cell)[])[],
  align: string,
  indent = "  ",
): string[] {
  const cells = rows.map((row) => row.map((cell): Cell => (typeof cell === "string" ? { text: cell } : cell)));
  const widths = [...align].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column]?.text.length ?? 0), 0),
  );
  return cells.flatMap((row) => {
    const padded = row
      .slice(0, -1)
      .map(({ text }, column) => (align[column] === "r" ? text.padStart(widths[column]) : text.padEnd(widths[column])));
    const { text, tones = [] } = row[row.length - 1];
    const lead = indent + padded.map((cell) => `${cell}  `).join("");
    const paintedLead =
      indent + padded.map((cell, column) => `${paint(terminal, cell, ...(row[column].tones ?? []))}  `).join("");
    const last =
      align[row.length - 1] === "r"
        ? [text.padStart(widths[row.length - 1])]
        : wrapped({ ...terminal, columns: terminal.columns - lead.length }, text);
    return last.map((line, index) =>
      ((index === 0 ? paintedLead : " ".repeat(lead.length)) + paint(terminal, line, ...tones)).trimEnd(),
    );
  });
}

export function heading(...titles: string[]): Cell[] {
  return titles.map((text) => ({ text, tones: ["dim"] }));
}

export function section(terminal: Terminal, title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["", paint(terminal, title, "bold"), ...lines];
}
