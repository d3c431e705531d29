import type { ReplayData } from "../payload.ts";
import { CommandList } from "./command-list.ts";
import { find } from "./dom.ts";
import { listItems } from "./list-items.ts";
import { Player } from "./player.ts";

interface Replay {
  goTo(atS: number): void;
}

const started = new Map<HTMLElement, Promise<Replay>>();

function unpack(base64: string): Promise<ReplayData> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).json();
}

async function start(root: HTMLElement): Promise<Replay> {
  const data = await unpack(find(root, "script").textContent ?? "");
  const id = root.closest("article")?.id ?? "";
  const player = new Player(find(root, ".player"), data.frames, (frame) =>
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
