import { constants } from "node:os";
import { render } from "ink";
import type { Capture } from "../capture/capture.ts";
import type { Rotation } from "../controller/picture.ts";
import type { CheckChoices } from "../project/settings.ts";
import type { Terminal } from "../report/text/terminal.ts";
import { App } from "./app.tsx";
import { hasUtf8 } from "./ascii.ts";
import { Display } from "./display.ts";
import { Viewer } from "./viewer.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export interface Console {
  keyboard: NodeJS.ReadStream;
  output: NodeJS.WriteStream;
  terminal: Terminal;
}

/** Shows a capture until the user leaves, and gives the terminal back however that happens. Returns the exit status. */
export async function runViewer(
  capture: Capture,
  options: CheckChoices,
  { keyboard, output, terminal }: Console,
  rotation: Rotation = 0,
): Promise<number> {
  const display = new Display(output, hasUtf8(process.env, process.platform));
  const viewer = new Viewer(capture, { terminal: { ...terminal, ...display.size }, rotation, folder: process.cwd() });
  const onSignal = (signal: NodeJS.Signals) => viewer.quit(128 + constants.signals[signal]);
  const onResize = () => {
    display.forget();
    viewer.resize(display.size);
  };
  // An uncaught error is printed after `exit`, and so on the normal screen.
  process.on("exit", display.close);
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  output.on("resize", onResize);
  display.open();
  const ink = render(<App viewer={viewer} display={display} />, {
    stdin: keyboard,
    stdout: output,
    exitOnCtrlC: false,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  const loading = viewer.load(options);
  try {
    return await Promise.race([viewer.ended, ink.waitUntilExit().then(() => 0)]);
  } finally {
    viewer.quit(0);
    ink.unmount();
    display.close();
    output.off("resize", onResize);
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    process.off("exit", display.close);
    await loading;
  }
}
