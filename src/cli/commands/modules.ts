import { builtInModules, findModule } from "../../catalog/catalog.ts";
import { moduleListText, moduleText } from "../../report/text/module-text.ts";
import { print, terminalOf } from "../output.ts";

export async function modules(id: string | undefined): Promise<number> {
  const terminal = terminalOf();
  await print(
    id === undefined ? moduleListText(terminal, await builtInModules()) : moduleText(terminal, await findModule(id)),
  );
  return 0;
}
