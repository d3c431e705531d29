/** The report's script. The page reads without it; it adds the charts, the player and the command list. */
import { drawChartsForPaper, redrawCharts, startCharts } from "./charts.ts";
import { all, find, whenNear } from "./dom.ts";
import { replayOf } from "./replay.ts";

const page = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function setRowOpen(row: Element, open: boolean): void {
  row.querySelector(".evidence")?.classList.toggle("closed", !open);
  row.querySelector("button")?.setAttribute("aria-expanded", String(open));
}

/** Unfolds whatever hides the target of a link. */
function unfold(hash: string): void {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  if (target.matches(".timing tbody")) setRowOpen(target, true);
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
}

async function onClick({ target }: MouseEvent): Promise<void> {
  if (!(target instanceof Element)) return;
  const link = target.closest("a");
  const row = target.closest(".timing tbody > tr:first-child")?.parentElement;
  if (link) unfold(link.hash);
  else if (row) setRowOpen(row, row.querySelector(".closed") !== null);
  if (link?.dataset.at) (await replayOf(find(find(document, link.hash), ".replay"))).goTo(Number(link.dataset.at));
}

function switchTheme(): void {
  const isDark = page.dataset.theme ? page.dataset.theme === "dark" : systemIsDark.matches;
  page.dataset.theme = isDark ? "light" : "dark";
  redrawCharts();
}

/** Paper cannot be unfolded, so every finding and every failing row is opened for it, and closed again afterwards. */
function prepareForPaper(): void {
  const folds = all<HTMLDetailsElement>(document, ".findings details:not([open])");
  const rows = all(document, ".timing tbody.fail:has(.closed)");
  const setOpen = (open: boolean) => {
    page.classList.toggle("paper", open);
    for (const fold of folds) fold.open = open;
    for (const row of rows) setRowOpen(row, open);
  };
  setOpen(true);
  drawChartsForPaper();
  const restore = () => {
    setOpen(false);
    redrawCharts();
  };
  addEventListener("afterprint", restore, { once: true });
}

function start(): void {
  startCharts();
  whenNear(all(document, ".replay"), replayOf);
  unfold(location.hash);
  document.addEventListener("click", onClick);
  find(document, ".theme").addEventListener("click", switchTheme);
  systemIsDark.addEventListener("change", () => page.classList.contains("paper") || redrawCharts());
  addEventListener("hashchange", () => unfold(location.hash));
  addEventListener("beforeprint", prepareForPaper);
}

// Set before the body is parsed, so that folded rows are never laid out.
page.classList.add("has-script");
document.addEventListener("DOMContentLoaded", start);
