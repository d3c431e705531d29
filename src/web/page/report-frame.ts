/** The report, in a frame that is as tall as it is, so that there is one page to scroll. */
import { all } from "../../report/html/browser/dom.ts";
import { byId, make } from "./dom.ts";

/** The page has a masthead and a question of its own, with the look-alikes in it, and reads no panelscope.yaml. */
const LEFT_OUT = ".masthead, .invitation, .waiver";

/** A link in a `srcdoc` frame counts from the page's address, and would load the page there. */
function keepLinksInside(view: Window): void {
  view.document.addEventListener("click", (event) => {
    const hash = (event.target as Element).closest("a")?.hash;
    if (!hash) return;
    event.preventDefault();
    view.location.replace(`about:srcdoc${hash}`);
    view.document.getElementById(hash.slice(1))?.scrollIntoView();
  });
}

/** Resolves to the report's document. Each report gets a new frame, which keeps it out of the history. */
export function showReport(report: string, isAsking: boolean): Promise<Document> {
  const frame = make("iframe", { title: "Report", srcdoc: report });
  byId("report").replaceChildren(frame);
  return new Promise((resolve) => {
    frame.addEventListener(
      "load",
      () => {
        const view = frame.contentWindow;
        if (!view) return;
        const { body, documentElement } = view.document;
        for (const part of all(body, isAsking ? `${LEFT_OUT}, .look-alikes` : LEFT_OUT)) part.remove();
        Object.assign(body.style, { padding: "0 4px", maxWidth: "none", display: "flow-root" });
        documentElement.style.overflowY = "hidden";
        const fit = () => frame.style.setProperty("height", `${body.offsetHeight + 1}px`);
        new (view as typeof window).ResizeObserver(fit).observe(body);
        fit();
        keepLinksInside(view);
        frame.classList.add("ready");
        resolve(view.document);
      },
      { once: true },
    );
  });
}
