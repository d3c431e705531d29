import { unpackedFrames } from "../frame-packing.ts";
import type { ReplayData } from "../payload.ts";
import { CommandList } from "./command-list.ts";
import { find } from "./dom.ts";
import { listItems } from "./list-items.ts";
import { Player } from "./player.ts";

interface Replay {
  goTo(atS: number): void;
}

const started = new Map<HTMLElement, Promise<Replay>>();

function inflated({ textContent }: Element): Response {
  const bytes = Uint8Array.from(atob(textContent ?? ""), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")));
}

async function start(root: HTMLElement): Promise<Replay> {
  const data: ReplayData = await inflated(find(root, "script")).json();
  const frames = unpackedFrames(data.frames, new Uint8Array(await inflated(find(root, ".pixels")).arrayBuffer()));
  const id = root.closest("article")?.id ?? "";
  const player = new Player(find(root, ".player"), frames, (frame) =>
    list.reveal((item) => item.frame === frame, false),
  );
  const list = new CommandList(find(root, ".commands"), id, listItems(data), ({ atS }) => player.showMoment(atS));
  player.show(
    Math.max(
      0,
      data.frames.findLastIndex(({ atS }) => atS <= data.pictureAtS),
    ),
  );
  return {
    goTo(atS) {
      player.showMoment(atS);
      list.reveal((item) => item.atS <= atS && item.kind !== "frame", true);
      list.focus();
    },
  };
}

/** A capture's player and command list, which follow each other. They are set up on first use. */
export function replayOf(root: HTMLElement): Promise<Replay> {
  const replay = started.get(root) ?? start(root);
  started.set(root, replay);
  return replay;
}
