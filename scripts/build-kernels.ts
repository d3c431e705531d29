/** Compiles the AssemblyScript in src/kernels to WebAssembly. */
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { KERNELS } from "../src/support/kernel.ts";

/** Node 20 inlines nothing in WebAssembly, so it is done here, for functions of up to this many expressions. */
const ALWAYS_INLINED_SIZE = 5000;

async function compiled(entry: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main([entry, "--outFile", "kernel.wasm", "--runtime", "stub", "--debug"], {
    writeFile(_name, contents) {
      binary = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`${entry}: ${error.message}\n${stderr}`);
  return binary;
}

function optimized(binary: Uint8Array): Uint8Array {
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(ALWAYS_INLINED_SIZE);
  binaryen.setZeroFilledMemory(true);
  // Profiles then show the functions' names.
  binaryen.setDebugInfo(true);
  module.optimize();
  return module.emitBinary();
}

mkdirSync("dist/kernels", { recursive: true });
for (const [name, layer] of Object.entries(KERNELS)) {
  writeFileSync(`dist/kernels/${name}.wasm`, optimized(await compiled(`src/kernels/${layer}/${name}.ts`)));
}
