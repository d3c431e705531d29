import type { Frame } from "../../../analysis/frame-log.ts";
import type { Picture } from "../../../controller/picture.ts";
import { formatTime } from "../../../support/units.ts";
import { channelsOf, coloursOf } from "../../image/palette.ts";
import { glassScale } from "../glass.ts";
import { all, find } from "./dom.ts";

/** Frames play at the capture's own pace, but none flashes by and no pause is sat out. */
const SHORTEST_MS = 33;
const LONGEST_MS = 1000;

function imageOf(picture: Picture): ImageData {
  const image = new ImageData(picture.width, picture.height);
  image.data.fill(255);
  for (const [at, colour] of coloursOf(picture).entries()) image.data.set(channelsOf(colour), 4 * at);
  return image;
}

export class Player {
  private readonly scrubber: HTMLInputElement;
  private readonly playButton: HTMLButtonElement;
  private timer: number | undefined;

  /** `onMove` hears of the frames that the user goes to here. */
  constructor(
    private readonly root: HTMLElement,
    private readonly frames: readonly Frame[],
    private readonly onMove: (frame: number) => void,
  ) {
    this.scrubber = find(root, "input");
    this.playButton = find(root, ".play");
    this.scrubber.addEventListener("input", () => this.moveTo(this.frame));
    this.playButton.addEventListener("click", () => (this.timer === undefined ? this.play() : this.pause()));
    for (const button of all(root, "[data-step]")) {
      button.addEventListener("click", () => this.moveTo(this.frame + Number(button.dataset.step)));
    }
    for (const control of all<HTMLButtonElement>(root, "button, input")) control.disabled = frames.length < 2;
  }

  private get frame(): number {
    return this.scrubber.valueAsNumber;
  }

  /** Shows the first frame that holds what was sent at this moment. */
  showMoment(atS: number): void {
    const frame = this.frames.findIndex((candidate) => candidate.atS >= atS);
    this.pause();
    this.show(frame < 0 ? this.frames.length - 1 : frame);
  }

  show(wanted: number): void {
    this.scrubber.valueAsNumber = wanted;
    const { atS, picture } = this.frames[this.frame];
    const canvas = find<HTMLCanvasElement>(this.root, "canvas");
    Object.assign(canvas, { width: picture.width, height: picture.height });
    canvas.style.width = `${picture.width * Math.max(1, glassScale(picture, 384))}px`;
    if (picture.width > 0) canvas.getContext("2d")?.putImageData(imageOf(picture), 0, 0);
    const position = `Frame ${this.frame + 1} of ${this.frames.length} · ${formatTime(atS)}`;
    find(this.root, ".position").textContent = position;
    this.scrubber.setAttribute("aria-valuetext", position);
  }

  private moveTo(frame: number): void {
    this.pause();
    this.show(frame);
    this.onMove(this.frame);
  }

  private play(): void {
    if (this.frame === this.frames.length - 1) this.moveTo(0);
    const gapMs = (this.frames[this.frame + 1].atS - this.frames[this.frame].atS) * 1000;
    this.playButton.textContent = "Pause";
    this.timer = window.setTimeout(
      () => {
        this.show(this.frame + 1);
        this.onMove(this.frame);
        if (this.frame < this.frames.length - 1) this.play();
        else this.pause();
      },
      Math.min(LONGEST_MS, Math.max(SHORTEST_MS, gapMs)),
    );
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.playButton.textContent = "Play";
  }
}
