/** The tick of an edge that has not been seen. Not whole, so that it is a double to V8 and to AssemblyScript. */
export const NEVER = -0.5;
