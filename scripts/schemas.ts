import { fileURLToPath } from "node:url";
import { z } from "zod";
import { moduleFile } from "../src/catalog/module-schema.ts";
import { packagePath } from "../src/node/package-root.ts";
import { writeWhole } from "../src/node/write-whole.ts";
import { configFile } from "../src/project/config-schema.ts";
import { checkOutput, diffOutput } from "../src/report/json-schema.ts";

/** As input, an object that is not strict stays open, so a later version may add fields to the result. */
function published(schema: z.ZodType, title: string): string {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: "input", target: "draft-7" });
  return `${JSON.stringify({ $schema, title, ...rest }, null, 2)}\n`;
}

/** Content by file name. */
export const SCHEMAS = {
  "config.schema.json": published(configFile, "panelscope.yaml"),
  "diff.schema.json": published(diffOutput, "The output of panelscope diff --format json"),
  "module.schema.json": published(moduleFile, "A panelscope module file"),
  "result.schema.json": published(checkOutput, "The output of panelscope check --format json"),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, content] of Object.entries(SCHEMAS)) writeWhole(packagePath("schemas", name), content);
}
