import { deflateSync } from "fflate";
import { excerptOf, type NumberedEntry } from "../../analysis/detail-commands.ts";
import type { Frame } from "../../analysis/frame-log.ts";
import { base64, latin1, utf8 } from "../../support/bytes.ts";
import { counted, grouped, hexBytes } from "../../support/words.ts";
import { thinned } from "./allowance.ts";
import { html, type Markup } from "./markup.ts";
import { findingId, type Subject, section } from "./parts.ts";
import { FIRST_LEVEL, type PackedFrame, type PackedLine, type ReplayData } from "./payload.ts";

function packedLine({ index, atS, type, bytes, text, problem }: NumberedEntry): PackedLine {
  return [index, atS, type, hexBytes(bytes), text, problem ? 1 : 0];
}

function packedFrame({ atS, picture }: Frame): PackedFrame {
  return {
    ...picture,
    atS,
    pixels: latin1(picture.pixels.map((level) => FIRST_LEVEL + level)),
  };
}

function replayData(subject: Subject): ReplayData {
  const { result, detail, allowance } = subject;
  const frames = result.frames.length > 0 ? thinned(result.frames, allowance.frames) : [];
  const findings = result.findings.filter(({ rule }) => !rule.startsWith("ci/"));
  const [findingsS, framesS] = [findings, frames].map((list) => list.map(({ atS }) => atS));
  const lines = allowance.lines ? excerptOf(detail.commands, allowance.lines, findingsS, framesS) : detail.commands;
  return {
    lines: lines.map(packedLine),
    lineTotal: detail.commandTotal,
    frames: (frames.length > 0 ? frames : [{ atS: result.pictureAtS, picture: result.picture }]).map(packedFrame),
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
  const data = replayData(subject);
  const { width, height } = data.frames[0];
  const aside = `${counted(data.frames.length, "frame")}, ${counted(data.lines.length, "line")}`;
  const body = html`
    <p class="nothing unscripted">The frame player and the command list need JavaScript.</p>
    <div class="replay scripted">
      <div class="player">
        <div class="glass"><canvas width="${width}" height="${height}" role="img" aria-label="The glass at this frame"></canvas></div>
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
    </div>
    ${omissions(subject, data)}`;
  return section(`${subject.id}-replay`, "Frames and commands", aside, body, "on-screen");
}
