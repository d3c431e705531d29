/** The ways in: dropping, choosing, pasting, and the samples. */
import { all, find } from "../../report/html/browser/dom.ts";
import { byId, embedded } from "./dom.ts";
import { droppedFiles } from "./dropped.ts";

export interface Intake {
  named: File[];
  /** The files of dropped folders, which need not all be captures. */
  inFolders?: File[];
  module?: string;
}

const PASTED_NAME = "pasted.log";
/** In characters. A longer one is checked at once, since a text box can take seconds to lay it out. */
const LONGEST_SHOWN_LOG = 100_000;

/** Makes a whole document a place to drop files on. The report's frame needs it too. */
export function acceptDrops(target: Document, take: (intake: Intake) => void): void {
  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files") === true;
  const showTarget = (isShown: boolean) => document.body.classList.toggle("dragging", isShown);
  target.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  target.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  target.addEventListener("drop", async (event) => {
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    showTarget(false);
    take(await droppedFiles(event.dataTransfer));
  });
}

/** Calls `take` with what is chosen, even if it is what was chosen before. */
export function onChoice(button: HTMLElement, input: HTMLInputElement, take: (files: File[]) => void): void {
  button.onclick = () => input.click();
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) take(files);
  };
}

export function startIntake(take: (intake: Intake) => void): void {
  const takeText = (text: string) => take({ named: [new File([text], PASTED_NAME)] });
  acceptDrops(document, take);
  onChoice(byId("choose"), byId("files"), (named) => take({ named }));
  byId("paste").addEventListener("submit", (event) => {
    event.preventDefault();
    takeText(byId<HTMLTextAreaElement>("log").value);
  });
  document.addEventListener("paste", (event) => {
    const { clipboardData, target } = event;
    if (!clipboardData || byId("start").hidden) return;
    const [named, text] = [[...clipboardData.files], clipboardData.getData("text")];
    if (target === byId("log") && text.length < LONGEST_SHOWN_LOG) return;
    event.preventDefault();
    if (named.length > 0) take({ named });
    else if (text) takeText(text);
  });
  for (const sample of all(document, "#samples li")) {
    const { file = "", module } = sample.dataset;
    find(sample, "button").addEventListener("click", () =>
      take({ named: [new File([embedded(find(sample, "script"))], file)], module }),
    );
  }
}
