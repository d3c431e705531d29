/** What is shown in place of a report: the command's message, or the wirings to choose from. */
import { BUS_NAMES } from "../../bus/roles.ts";
import type { WiringOffer } from "../messages.ts";
import { byId, glass, make } from "./dom.ts";
import { labelOf } from "./settings.ts";

/** Hides the message if there is none. */
export function showProblem(problem: string | undefined): void {
  byId("problem").hidden = problem === undefined;
  byId("problem-text").replaceChildren(...(problem?.split("\n") ?? []).map((line) => make("p", {}, line)));
  byId("problem-flags").hidden = !/(^|\s)--[a-z]/.test(problem ?? "") || byId("result").hidden !== false;
  byId("problem-tool").hidden = !/"panelscope \w+"|docs\/\w+\.md/.test(problem ?? "");
}

export function showWirings(offers: readonly WiringOffer[], onPick: (offer: WiringOffer) => void): void {
  const differs = (role: string, name: string) => offers.some(({ map }) => map[role] !== name);
  byId("wiring-part").hidden = offers.length === 0;
  byId("wirings").replaceChildren(
    ...offers.map((offer) => {
      const roles = Object.entries(offer.map).map(([role, name]) =>
        make(differs(role, name) ? "mark" : "span", {}, `${labelOf(role)} on ${name}`),
      );
      const button = make(
        "button",
        { type: "button", className: "card", onclick: () => onPick(offer) },
        offer.picture ? glass(offer.picture) : make("span", { className: "glass" }, "No picture"),
        make("b", {}, BUS_NAMES[offer.bus]),
        make("small", { className: "map" }, ...roles),
      );
      return make("li", {}, button);
    }),
  );
}
