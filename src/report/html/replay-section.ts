import { deflateSync } from "fflate";
import { excerptOf, type NumberedEntry } from "../../analysis/detail-commands.ts";
import type { Frame } from "../../analysis/frame-log.ts";
import { base64, utf8 } from "../../support/bytes.ts";
import { counted, grouped, hexBytes } from "../../support/words.ts";
import { MOST_FRAME_BYTES, thinned } from "./allowance.ts";
import { headerOf, packedPixels } from "./frame-packing.ts";
import { glassClass } from "./glass.ts";
import { html, type Markup } from "./markup.ts";
import { findingId, type Subject, section } from "./parts.ts";
import type { PackedLine, ReplayData } from "./payload.ts";

function packedLine({ index, atS, type, bytes, text, problem }: NumberedEntry): PackedLine {
  return [index, atS, type, hexBytes(bytes), text, problem ? 1 : 0];
}

function keptFrames({ result, allowance }: Subject): { frames: readonly Frame[]; pixels: Uint8Array } {
  const all =
    result.frames.length > 0 && result.identity.chip !== "unknown"
      ? result.frames
      : [{ atS: result.pictureAtS, picture: result.picture }];
  for (let most = allowance.frames; ; ) {
    const frames = thinned(all, most);
    const pixels = deflateSync(packedPixels(frames));
    if (pixels.length <= MOST_FRAME_BYTES || frames.length <= 2) return { frames, pixels };
    most = Math.max(2, Math.floor((0.9 * frames.length * MOST_FRAME_BYTES) / pixels.length));
  }
}

function replayData(subject: Subject, frames: readonly Frame[]): ReplayData {
  const { result, detail, allowance } = subject;
  const findings = result.findings.filter(({ rule }) => !rule.startsWith("ci/"));
  const [findingsS, framesS] = [findings, frames].map((list) => list.map(({ atS }) => atS));
  const lines = allowance.lines ? excerptOf(detail.commands, allowance.lines, findingsS, framesS) : detail.commands;
  return {
    lines: lines.map(packedLine),
    lineTotal: detail.commandTotal,
    frames: frames.map(headerOf),
    findings: findings.map((finding) => {
      const { atS, rule, severity } = finding;
      return { id: findingId(subject, finding), atS, rule, severity };
    }),
    pictureAtS: result.pictureAtS,
  };
}

function omissions({ result }: Subject, { lines, lineTotal, frames }: ReplayData): Markup | false {
  const isThinned = result.frameStride > 1 || frames.length < result.frames.length;
  const isExcerpt = lines.length < lineTotal;
  return (
    (isThinned || isExcerpt) &&
    html`<p class="remark">
      ${isThinned && `Frames are left out: the player holds ${grouped(frames.length)}, spread over the capture. `}
      ${isThinned && html`<code>panelscope render --at</code> draws any other. `}
      ${isExcerpt && `The list holds ${grouped(lines.length)} of ${counted(lineTotal, "line")}: the start, the end, and what surrounds the findings and these frames. `}
      ${isExcerpt && html`<code>panelscope decode</code> prints all.`}
    </p>`
  );
}

/** The frame player and the command list. The script fills them from the packed data. */
export function replaySection(subject: Subject): Markup {
  const { frames, pixels } = keptFrames(subject);
  const data = replayData(subject, frames);
  const { width, height } = data.frames[0];
  const aside = `${counted(data.frames.length, "frame")}, ${counted(data.lines.length, "line")}`;
  const body = html`
    <p class="nothing unscripted">The frame player and the command list need JavaScript.</p>
    <div class="replay scripted">
      <div class="player"${width === 0 && html` hidden`}>
        <div class="${glassClass(data.frames[0])}"><canvas width="${width}" height="${height}" role="img" aria-label="The glass at this frame"></canvas></div>
        <input type="range" min="0" max="${data.frames.length - 1}" value="0" aria-label="Frame">
        <div class="controls">
          <button type="button" data-step="-1" aria-label="Previous frame">‹</button>
          <button type="button" class="play">Play</button>
          <button type="button" data-step="1" aria-label="Next frame">›</button>
          <span class="position"></span>
        </div>
      </div>
      <div class="commands">
        <div class="controls">
          <input type="search" placeholder="Search: contrast, 8D 14, undefined" aria-label="Search the commands">
          <label><input type="checkbox"> Problems only</label>
          <output></output>
        </div>
        <div class="lines" role="listbox" tabindex="0" aria-label="Commands, frames and findings"><div></div></div>
      </div>
      <script type="application/octet-stream">${base64(deflateSync(utf8(JSON.stringify(data))))}</script>
      <script type="application/octet-stream" class="pixels">${base64(pixels)}</script>
    </div>
    ${omissions(subject, data)}`;
  return section(`${subject.id}-replay`, "Frames and commands", aside, body, "on-screen");
}
