/** What a person can see on the glass, and what each word means. */
export const SYMPTOM_MEANINGS = {
  dark: "nothing readable",
  white: "all lit, or backlight only",
  snow: "random dots",
  garbled: "scrambled or torn",
  shifted: "moved, or wrapped round",
  cropped: "a part is missing",
  mirrored: "back to front or upside down",
  colours: "wrong colours, or a negative",
  dim: "too faint",
  flicker: "flashing or unsteady",
  frozen: "it stops changing",
} as const;
export type Symptom = keyof typeof SYMPTOM_MEANINGS;
export const SYMPTOMS = Object.keys(SYMPTOM_MEANINGS) as Symptom[];

/** People use the words loosely. For each, the others that they may mean by it. */
export const LOOSE_MEANINGS: Record<Symptom, Symptom[]> = {
  dark: ["white", "dim"],
  white: ["dark"],
  snow: ["garbled", "cropped", "shifted"],
  garbled: ["snow", "shifted", "cropped", "colours"],
  shifted: ["cropped", "garbled"],
  cropped: ["shifted", "snow", "garbled"],
  mirrored: [],
  colours: ["garbled"],
  dim: ["dark"],
  flicker: [],
  frozen: ["dark", "snow"],
};

export function parseSymptom(text: string): Symptom | undefined {
  const word = text.toLowerCase().replace(/^colou?rs?$/, "colours");
  return SYMPTOMS.find((symptom) => symptom === word);
}
