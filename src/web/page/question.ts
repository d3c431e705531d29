/** "What does your display show?" */
import { all } from "../../report/html/browser/dom.ts";
import { SYMPTOM_MEANINGS, SYMPTOMS } from "../../rules/symptoms.ts";
import { capitalized, printable } from "../../support/words.ts";
import type { Checked, Job } from "../messages.ts";
import { byId, glass, make } from "./dom.ts";

type Answer = NonNullable<Job["answer"]>;

function answerText(answer: Job["answer"]): string {
  if (!answer) return "";
  const { symptom, seenLookAlike } = answer;
  if (!symptom) return "No symptom given";
  return `${capitalized(symptom)}: ${seenLookAlike?.replace(/^On/, "as on") ?? SYMPTOM_MEANINGS[symptom]}`;
}

export function showQuestion({ lookAlikes }: Checked, answer: Job["answer"], onAnswer: (answer: Answer) => void): void {
  byId<HTMLDetailsElement>("question").open = !answer;
  byId("answer").textContent = printable(answerText(answer));
  for (const button of all(document, "#symptoms button")) {
    const symptom = SYMPTOMS.find((word) => word === button.dataset.symptom);
    button.ariaCurrent = String(answer !== undefined && !answer.seenLookAlike && answer.symptom === symptom);
    button.onclick = () => onAnswer({ symptom });
  }
  byId("look-alike-part").hidden = lookAlikes.length === 0;
  byId("look-alikes").replaceChildren(
    ...lookAlikes.map(({ caption, symptom, picture }) => {
      const button = make(
        "button",
        { type: "button", className: "card", onclick: () => onAnswer({ symptom, seenLookAlike: caption }) },
        glass(picture),
        make("b", {}, capitalized(symptom)),
        make("small", {}, caption),
      );
      button.ariaCurrent = String(answer?.seenLookAlike === caption);
      return make("li", {}, button);
    }),
  );
}
