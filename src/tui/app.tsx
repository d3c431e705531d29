import { type Key, Text, useInput } from "ink";
import { useCallback, useLayoutEffect, useSyncExternalStore } from "react";
import type { Display } from "./display.ts";
import type { Viewer } from "./viewer.ts";

const NAMED_KEYS: [flag: keyof Key, name: string][] = [
  ["upArrow", "up"],
  ["downArrow", "down"],
  ["leftArrow", "left"],
  ["rightArrow", "right"],
  ["pageUp", "pageup"],
  ["pageDown", "pagedown"],
  ["home", "home"],
  ["end", "end"],
  ["return", "enter"],
  ["escape", "escape"],
  ["tab", "tab"],
  ["backspace", "backspace"],
  // Most terminals send DEL for the backspace key.
  ["delete", "backspace"],
];
const CONTROLS: Record<string, string> = {
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\x03": "ctrl-c",
};

/** Keys that were typed fast, or crossed a slow line, arrive as one piece of input. */
function keyNames(input: string, key: Partial<Key>): string[] {
  const name = NAMED_KEYS.find(([flag]) => key[flag])?.[1];
  if (name) return [key.shift ? `shift-${name}` : name];
  if (key.ctrl) return [`ctrl-${input}`];
  const typed = [...input].map((character) => CONTROLS[character] ?? character);
  return key.meta ? ["escape", ...typed] : typed;
}

/**
 * Ink styles and measures every cell of every frame, which takes hundreds of milliseconds for a large picture in
 * colour. On a terminal the finished lines therefore go to the display, which writes only those that changed.
 */
function Painted({ lines, display }: { lines: string[]; display: Display }) {
  useLayoutEffect(() => display.paint(lines), [lines, display]);
  return null;
}

export function App({ viewer, display }: { viewer: Viewer; display?: Display }) {
  const lines = useSyncExternalStore(viewer.subscribe, viewer.lines);
  useInput(
    useCallback(
      (input: string, key: Key) => {
        for (const name of keyNames(input, key)) viewer.press(name);
      },
      [viewer],
    ),
  );
  return display ? <Painted lines={lines} display={display} /> : <Text>{lines.join("\n")}</Text>;
}
