import { platform } from "#platform";
import { builtInModules, findModule, isModulePath, moduleOfSize } from "../../catalog/catalog.ts";
import { matchesWords, moduleListText, moduleTableText } from "../../report/text/module-list-text.ts";
import { moduleText } from "../../report/text/module-text.ts";
import { InputError } from "../../support/input-error.ts";
import { print, terminalOf } from "../output.ts";

async function linesFor(words: readonly string[]): Promise<string[]> {
  const [terminal, all] = [terminalOf(), await builtInModules()];
  if (words.length === 0) return moduleListText(terminal, all);
  const [first] = words;
  const matching = all.filter((module) => matchesWords(module, words));
  const namesOne =
    all.some(({ id }) => id === first.toLowerCase()) ||
    isModulePath(first) ||
    (matching.length === 0 && (platform.kindOf(first) || moduleOfSize(first.toLowerCase(), all)));
  if (words.length === 1 && namesOne) return moduleText(terminal, await findModule(first));
  if (matching.length > 0) return moduleTableText(terminal, matching);
  throw new InputError({
    cause: `there is no module "${words.join(" ")}"`,
    wayOut:
      'Try a chip, a size such as 128x64, a bus, or one of oled, lcd, tft, grey and colour. "panelscope modules" lists them all.',
  });
}

export async function modules(words: string[]): Promise<number> {
  await print(await linesFor(words));
  return 0;
}
