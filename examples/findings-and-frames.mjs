// node examples/findings-and-frames.mjs CAPTURE [MODULE]
import { analyze, LIT, passes } from "panelscope";

const [file, module] = process.argv.slice(2);
const result = await analyze(file, { module, frames: 100 });

console.log(`${result.module} on ${result.bus}: ${passes(result) ? "pass" : "fail"}`);
for (const { severity, rule, hint } of result.findings) console.log(`${severity} ${rule}: ${hint}`);
for (const { atS, picture } of result.frames) {
  console.log(`frame at ${atS.toFixed(3)} s: ${picture.pixels.filter((level) => level === LIT).length} pixels lit`);
}
