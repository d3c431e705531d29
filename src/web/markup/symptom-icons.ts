/** A little display for each symptom. */
import { html, type Markup } from "../../report/html/markup.ts";
import type { Symptom } from "../../rules/symptoms.ts";
import { noise } from "../thumbnail.ts";

const PICTURE = [
  "........................",
  ".######################.",
  ".#....................#.",
  ".#..##..##..##....##..#.",
  ".#..##..##........##..#.",
  ".#..##..##..##....##..#.",
  ".#..######..##....##..#.",
  ".#..######..##....##..#.",
  ".#..##..##..##....##..#.",
  ".#..##..##..##........#.",
  ".#..##..##..##....##..#.",
  ".#....................#.",
  ".######################.",
  "........................",
];
const [WIDTH, HEIGHT] = [PICTURE[0].length, PICTURE.length];
const [LIT, FAINT] = ["#cfe9ff", "#2f3f4e"];

type Pixels = (x: number, y: number) => boolean;

const sound: Pixels = (x, y) => PICTURE[y][x % WIDTH] === "#";

/** Each is drawn as layers of one colour. */
const ICONS: Record<Symptom | "sound", [colour: string, pixels: Pixels][]> = {
  dark: [],
  white: [["#f2f7fc", () => true]],
  snow: [[LIT, (x, y) => noise(x, y) < 0.42]],
  garbled: [[LIT, (x, y) => sound(x + Math.floor(9 * noise(3, y >> 1)), y)]],
  shifted: [[LIT, (x, y) => sound(x + 8, y)]],
  cropped: [[LIT, (x, y) => y < 7 && sound(x, y)]],
  mirrored: [[LIT, (x, y) => sound(WIDTH - 1 - x, HEIGHT - 1 - y)]],
  colours: [
    ["#ffd84a", () => true],
    ["#d6249f", sound],
  ],
  dim: [[FAINT, sound]],
  flicker: [
    [FAINT, sound],
    [LIT, (x, y) => y % 6 < 3 && sound(x, y)],
  ],
  frozen: [
    [FAINT, sound],
    [LIT, (x, y) => y > 2 && y < 11 && [8, 9, 10, 13, 14, 15].includes(x)],
  ],
  sound: [[LIT, sound]],
};

function pathOf(pixels: Pixels): string {
  const rows = PICTURE.map((row, y) => [...row].map((_, x) => (pixels(x, y) ? "#" : ".")).join(""));
  const runs = rows.flatMap((row, y) => [...row.matchAll(/#+/g)].map((run) => ({ y, x: run.index, run: run[0] })));
  return runs.map(({ x, y, run }) => `M${x} ${y}h${run.length}v1H${x}`).join("");
}

export function symptomIcon(symptom: Symptom | "sound"): Markup {
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" aria-hidden="true">
    ${ICONS[symptom].map(([colour, pixels]) => html`<path fill="${colour}" d="${pathOf(pixels)}"/>`)}
  </svg>`;
}
