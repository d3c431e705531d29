import { platform } from "#platform";
import { InputError } from "./input-error.ts";

/** The WebAssembly that the build makes of src/kernels, each with the folder of its source. */
export const KERNELS = {
  vcd: "capture",
  csv: "capture",
  samples: "capture",
  planes: "capture",
  runs: "capture",
  i2c: "bus",
  spi: "bus",
  parallel: "bus",
  pixels: "controller",
};
export type KernelName = keyof typeof KERNELS;

/** A kernel's exported variable, or an address in its memory. */
export interface Exported {
  readonly value: number;
}

/** What a kernel declares and its host supplies. Booleans arrive as numbers. */
export type Callbacks = Record<string, (...values: number[]) => unknown>;

const compiled = new Map<KernelName, WebAssembly.Module>();

/** A kernel with fresh state, in a memory of its own that never grows. */
export function startKernel<Exports>(
  name: KernelName,
  callbacks: Callbacks = {},
): Exports & { memory: WebAssembly.Memory } {
  const module =
    compiled.get(name) ?? new WebAssembly.Module(platform.read(platform.packagePath(`dist/kernels/${name}.wasm`)));
  compiled.set(name, module);
  // AssemblyScript files each import under the name of the source file that declares it.
  const imports = new Proxy({}, { get: () => callbacks });
  try {
    return new WebAssembly.Instance(module, imports).exports as Exports & { memory: WebAssembly.Memory };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError({
      cause: "Node reserves 10 GB of addresses for each WebAssembly memory, and the system refused",
      wayOut: 'Lift the limit with "ulimit -v unlimited", or set NODE_OPTIONS=--disable-wasm-trap-handler.',
    });
  }
}
