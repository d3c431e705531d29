/** The tick of an edge that has not been seen. Not whole, so that V8 keeps every tick field as a double from the start. */
export const NEVER = -0.5;
