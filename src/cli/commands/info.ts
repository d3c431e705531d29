import { withCapture } from "../../analysis/analyze.ts";
import { describeCapture } from "../../analysis/capture-info.ts";
import { SCHEMA_VERSION } from "../../report/json.ts";
import { infoText } from "../../report/text/info-text.ts";
import { print, terminalOf } from "../output.ts";

export async function info(
  files: string[],
  { format, sampleRate }: { format: "text" | "json"; sampleRate?: number },
): Promise<number> {
  const found = await withCapture(files, { sampleRateHz: sampleRate }, (capture) =>
    describeCapture(capture, sampleRate),
  );
  await print(
    format === "json"
      ? [JSON.stringify({ schemaVersion: SCHEMA_VERSION, ...found }, null, 2)]
      : infoText(terminalOf(), found),
  );
  return 0;
}
