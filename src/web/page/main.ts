/** The page's script: from what the user gives or says, to a job, to what is shown. */
import { fileNameOf, printable, sampled } from "../../support/words.ts";
import type { Checked, Job, Refused } from "../messages.ts";
import { byId, glass, make } from "./dom.ts";
import { acceptDrops, type Intake, startIntake } from "./intake.ts";
import { showQuestion } from "./question.ts";
import { showProblem, showWirings } from "./refusal.ts";
import { showReport } from "./report-frame.ts";
import { moduleAmong, showSettings } from "./settings.ts";
import { Cancelled, isBusy, run } from "./tasks.ts";

const TITLE = document.title;
const NO_CAPTURE =
  "That holds no capture.\nChoose a .sr, .sal, .dsl, .vcd or .csv file or a bus log, or drop the folder that it is in.";

/** The result that is loaded, which the history can return to. */
let loaded: { title: string; problem?: string } | undefined;

function nameOf(files: readonly File[]): string {
  return sampled(
    files.map(({ name }) => name),
    3,
  );
}

function showScreen(isResult: boolean): void {
  byId("start").hidden = isResult;
  byId("result").hidden = byId("result-heading").hidden = !isResult;
  document.title = isResult ? `${loaded?.title} · panelscope` : TITLE;
  showProblem(isResult ? loaded?.problem : undefined);
}

function focusOn(element: HTMLElement): void {
  scrollTo(0, 0);
  element.focus({ preventScroll: true });
}

/** A cancelled step leaves the page as it was. */
async function attempt(step: () => Promise<void>): Promise<void> {
  if (isBusy()) return;
  try {
    await step();
  } catch (error) {
    if (error instanceof Cancelled) return;
    showProblem(error instanceof Error ? error.message : String(error));
    focusOn(byId("problem"));
  }
}

function save(content: Blob, { files }: Job, extension: string): void {
  const stem = fileNameOf(files[0].name).replace(/(\.\w+)?(\.gz)?$/i, "") || "capture";
  const link = make("a", { href: URL.createObjectURL(content), download: `${stem}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function showGlance({ verdict, shown }: Checked): void {
  const { word, tone, summary, gist, fix } = verdict;
  byId("glance-picture").replaceChildren(
    ...(shown ? [glass(shown.picture), make("figcaption", {}, shown.caption)] : []),
  );
  byId("glance-verdict").replaceChildren(
    make("span", { className: `status ${tone}` }, word),
    make("span", {}, summary),
  );
  byId("glance-gist").textContent = printable(gist ?? "");
  byId("glance-fix").textContent = fix ? `Fix: ${printable(fix)}` : "";
}

async function showChecked(job: Job, checked: Checked): Promise<void> {
  showGlance(checked);
  showQuestion(checked, job.answer, (answer) => attempt(() => check({ ...job, answer })));
  byId("save-report").onclick = () => save(new Blob([checked.report], { type: "text/html" }), job, "html");
  for (const kind of ["png", "gif"] as const) {
    byId(`save-${kind}`).hidden = !checked.shown || (kind === "gif" && checked.used.module === "unknown");
    byId(`save-${kind}`).onclick = () =>
      attempt(async () => save(await run(kind, job, `Drawing the ${kind.toUpperCase()}`), job, kind));
  }
  focusOn(job.answer ? byId("report-title") : byId("capture-name"));
  acceptDrops(await showReport(checked.report, !job.answer), take);
}

function showRefused({ wirings }: Refused): void {
  byId("report").replaceChildren();
  focusOn(wirings.length > 0 ? byId("wiring-title") : byId("problem"));
}

async function check(job: Job, onArrival?: () => void): Promise<void> {
  const name = printable(nameOf(job.files));
  const outcome = await run("check", job, `Reading ${name}`);
  const isChecked = "report" in outcome;
  const change = (changed: Partial<Job>) => attempt(() => check({ ...job, ...changed }));

  onArrival?.();
  loaded = isChecked
    ? { title: `${outcome.verdict.word}: ${name}` }
    : { title: name, problem: outcome.wirings.length > 0 ? undefined : outcome.problem };
  if (history.state !== "result") history.pushState("result", "");
  showScreen(true);
  byId("capture-name").textContent = name;
  byId("question").hidden = byId("report-part").hidden = !isChecked;
  byId("glance").hidden = !isChecked || job.answer !== undefined;
  showWirings(isChecked ? [] : outcome.wirings, ({ bus, map }) => change({ settings: { ...job.settings, bus, map } }));
  showSettings(job, outcome, change);
  byId<HTMLDetailsElement>("settings").open =
    !byId("problem-flags").hidden || (loaded.problem !== undefined && job.settings.module !== undefined);
  byId<HTMLDetailsElement>("own-files").open = isChecked
    ? outcome.used.module === "unknown" && outcome.verdict.word === "FAIL"
    : job.moduleFiles.length > 0;
  if (isChecked) await showChecked(job, outcome);
  else showRefused(outcome);
}

/** Files that are not the parts of one capture are checked one at a time. */
function showCaptures(jobs: readonly Job[], shown: Job): void {
  const buttons = jobs.map((job) => {
    const onclick = () => attempt(() => check(job, () => showCaptures(jobs, job)));
    return make("button", { type: "button", ariaCurrent: String(job === shown), onclick }, nameOf(job.files));
  });
  byId("captures").replaceChildren(...buttons);
  byId("captures").hidden = jobs.length < 2;
}

function take({ named, inFolders = [], module }: Intake): Promise<void> {
  return attempt(async () => {
    const isYaml = ({ name }: File) => /\.ya?ml$/i.test(name);
    const moduleFiles = named.filter((file) => isYaml(file) && !/^panelscope\.ya?ml$/.test(file.name));
    const settings = { module: module ?? (await moduleAmong(moduleFiles)) };
    const given = named.filter((file) => !isYaml(file));
    const isOneFile = given.length === 1 && inFolders.length === 0;
    const captures = isOneFile ? [given] : await run("group", { named: given, inFolders }, "Opening the files");
    if (captures.length === 0) throw new Error(NO_CAPTURE);
    const jobs = captures.map((files) => ({ files, moduleFiles, settings }));
    await check(jobs[0], () => showCaptures(jobs, jobs[0]));
  });
}

history.replaceState(null, "");
addEventListener("popstate", ({ state }) => {
  const isResult = state === "result" && loaded !== undefined;
  showScreen(isResult);
  focusOn(byId(isResult ? "capture-name" : "choose"));
});
byId("another").addEventListener("click", () => history.back());
byId("to-report").addEventListener("click", () => {
  byId("report-part").scrollIntoView();
  byId("report-title").focus({ preventScroll: true });
});
startIntake(take);
byId("unsupported").remove();
