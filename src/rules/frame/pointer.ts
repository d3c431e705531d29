/** Frames that rely on the address pointer being where the last one left it. */
import { commandFor } from "../../controller/commands.ts";
import { familyOf } from "../../controller/families.ts";
import { grouped, hexBytes } from "../../support/words.ts";
import type { PanelObservations } from "../observe/observations.ts";
import { OWN_ANALYSIS, type PanelRule, when } from "../rule.ts";

function rewind({ panel: { module, registers } }: PanelObservations): string {
  const windows = ["columnStart", "rowStart"].flatMap((start) =>
    commandFor(module.controller, start, registers[start] ?? 0, registers),
  );
  return `Set the address before every frame${windows.length > 0 ? `, with ${hexBytes(windows)}` : ""}`;
}

export const adrift: PanelRule = {
  id: "frame/pointer-adrift",
  manual: {
    severity: "warning",
    cause:
      "Whole frames are sent with no address, and the pointer is in mid-window, as after a host restarted during a frame.",
    cure: "Set the address before every frame.",
  },
  explains: ["shifted", "garbled"],
  causes: ["frame/cut-short", "frame/overflow", "frame/layout"],
  check(seen) {
    const { adrift: times } = seen.rhythm;
    if (!times.first) return undefined;
    const { rowName } = familyOf(seen.panel.module.controller);
    return {
      severity: "warning",
      likelihood: 0.85,
      ...when(times),
      message: `Whole frames are written from ${rowName} ${times.first.row}, column ${times.first.column}, so the picture is shifted round. An earlier frame broke off there, and nothing since has moved the RAM pointer back.`,
      hint: `${rewind(seen)}. A restart of the host does not reset the display.`,
      source: OWN_ANALYSIS,
    };
  },
};

export const drift: PanelRule = {
  id: "frame/drift",
  manual: {
    severity: "warning",
    cause:
      "Frames are sent with no address and are not as long as their window, so each lands further on than the last.",
    cure: "Make the frame and the window the same size, and set the address before every frame.",
  },
  explains: ["shifted", "garbled", "flicker"],
  causes: ["frame/cut-short", "frame/overflow", "frame/layout"],
  check(seen) {
    const [bytes, times] = [...seen.rhythm.drifting].sort((a, b) => b[1].count - a[1].count)[0] ?? [];
    if (!bytes || !times?.first || times.count < 2) return undefined;
    return {
      severity: "warning",
      ...when(times),
      message: `Each frame has ${grouped(bytes)} bytes and the window holds ${grouped(times.first.bytes)}. No address comes between the frames, so the picture drifts by ${grouped(Math.abs(bytes - times.first.bytes))} bytes with each.`,
      hint: `${rewind(seen)}, and make the two sizes agree.`,
      source: OWN_ANALYSIS,
    };
  },
};
