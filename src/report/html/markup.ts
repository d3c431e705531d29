import { printable } from "../../support/words.ts";

/** Text that is already HTML. Everything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(render).join("");
  return printable(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template whose values are escaped. Its line breaks and indentation are dropped where they touch a tag. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const tight = (part: string) => part.replace(/(?<=^|>)\n\s*|\n\s*(?=<|$)/g, "").replace(/\n\s*/g, " ");
  return new Markup(parts.map((part, at) => tight(part) + render(values[at])).join(""));
}
