import { openCapture } from "../../src/capture/open.ts";
import type { CaptureOptions } from "../../src/identify/options.ts";
import { screenLines } from "../../src/tui/draw/screen.ts";
import { plain } from "../../src/tui/draw/text.ts";
import { pressed } from "../../src/tui/keys.ts";
import { loadSession, type Session } from "../../src/tui/session.ts";
import { initialState, type ViewState } from "../../src/tui/state.ts";
import { Board, commands, MS } from "../support/board.ts";
import { boot, pages, pattern, SET_UP, streamed } from "../support/firmware.ts";
import { exactFile } from "../support/run.ts";

export const SMALL = { columns: 80, rows: 24, colour: false };
export const LARGE = { columns: 160, rows: 50, colour: false };

/** An SSD1306 on SPI at 1 MHz that shows `pattern(128, 64, n)` for n = 0, 1, ..., 20 ms apart. */
export function animation(frames = 3, board = new Board("spi4")): Board {
  board.send(boot(SET_UP.ssd1306, pages(pattern(128, 64, 0))));
  for (let seed = 1; seed < frames; seed++) board.wait(20 * MS).send(pages(pattern(128, 64, seed)));
  return board;
}

/** Traffic for an SSD1306, which garbles an SH1106. */
export function streamingDriver(): Board {
  return new Board("i2c").send(boot(SET_UP.ssd1306Streaming, streamed(pattern(128, 64))));
}

/** One command with a clock period of 80 ns, where the SSD1306 needs 100. */
export function tooFast(): Board {
  return animation(1).wait(MS).send(commands("A6"), { high: 40, low: 40, setup: 20 });
}

export async function sessionOf(source: Board | string, options: CaptureOptions = {}): Promise<Session> {
  const capture = await openCapture([typeof source === "string" ? source : exactFile(source)]);
  try {
    return await loadSession(capture, { module: "ssd1306-128x64", ...options });
  } finally {
    await capture.close();
  }
}

/** `keys` are names with spaces between them. */
export function after(session: Session, keys: string, from: ViewState = initialState(session, SMALL)): ViewState {
  return keys
    .split(" ")
    .filter(Boolean)
    .reduce((state, key) => pressed(state, session, key === "space" ? " " : key), from);
}

export function screenOf(state: ViewState, session: Session): string {
  return screenLines(state, session).map(plain).join("\n");
}
