import { type Command, InvalidArgumentError, Option } from "commander";
import { BUSES, type Bus } from "../bus/roles.ts";
import type { Rotation } from "../controller/picture.ts";
import type { CaptureOptions } from "../identify/options.ts";
import { TYPED_OPTIONS, type TypedOption } from "../identify/typed-options.ts";
import { parseMap } from "../identify/wiring/given-map.ts";
import type { CheckChoices } from "../project/settings.ts";
import { parseSymptom, SYMPTOM_MEANINGS, SYMPTOMS, type Symptom } from "../rules/symptoms.ts";
import { listed } from "../support/words.ts";

/** The flags that every command which reads a capture shares, as commander hands them over. */
export type CaptureFlags = Omit<CaptureOptions, "sampleRateHz"> & {
  sampleRate?: number;
  symptom?: Symptom;
  config: boolean;
};

export interface RotateFlag {
  rotate: `${Rotation}`;
}

export function rotationOf({ rotate }: RotateFlag): Rotation {
  return Number(rotate) as Rotation;
}

/** Makes a parser that refuses what `parse` cannot read. */
export function parsedBy<T>(parse: (text: string) => T | undefined, wayOut: string): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(wayOut);
    return value;
  };
}

function typedFlag({ flag, parse, wayOut }: TypedOption, value: string, description: string): Option {
  return new Option(`${flag} <${value}>`, description).argParser(parsedBy(parse, wayOut));
}

function parseBus(text: string): Bus | undefined {
  return BUSES.find((bus) => bus === text.toLowerCase());
}

function captureFlags(): Option[] {
  return [
    new Option("-m, --module <id|file>", 'the panel: see "panelscope modules"'),
    typedFlag(TYPED_OPTIONS.vdd, "volts", "the panel's logic supply, such as 3.3"),
    new Option("--bus <bus>", listed(BUSES, "or")).argParser(
      parsedBy(parseBus, `Write ${listed(BUSES, "or")}. SPI with a D/C line is spi4.`),
    ),
    new Option(
      "--map <role=channel,...>",
      "roles: scl sda sck mosi cs dc res wr rd e rw d0..d7 data vdd vcc vbat",
    ).argParser((text, earlier?: Record<string, string>) => ({ ...earlier, ...parseMap(text) })),
    typedFlag(TYPED_OPTIONS.sampleRateHz, "rate", "the analyzer's rate, such as 24MHz"),
    typedFlag(TYPED_OPTIONS.address, "hex", "the display's I2C address"),
    typedFlag(TYPED_OPTIONS.muxChannel, "0-7", "the display's channel of an I2C multiplexer"),
    new Option("--no-config", "leave out every panelscope.yaml"),
  ];
}

export function withSymptom(command: Command): Command {
  const words = SYMPTOMS.map((word) => `  ${word.padEnd(10)}${SYMPTOM_MEANINGS[word]}`);
  return command
    .option(
      "-s, --symptom <word>",
      "what the glass does; its causes come first",
      parsedBy(parseSymptom, `Write ${listed(SYMPTOMS, "or")}.`),
    )
    .addHelpText("after", ["", "Symptoms:", ...words].join("\n"));
}

/** A command that has use for `only` one of them still takes them all, so that flags can be pasted from another. */
export function withCaptureFlags(command: Command, only?: string): Command {
  command.optionsGroup("About the capture (each is worked out when left out):");
  for (const option of captureFlags()) command.addOption(option.hideHelp(only !== undefined && option.long !== only));
  return command;
}

export function captureOptions({
  module,
  vdd,
  bus,
  map,
  sampleRate,
  address,
  muxChannel,
  symptom,
}: CaptureFlags): CheckChoices {
  return { module, vdd, bus, map, sampleRateHz: sampleRate, address, muxChannel, symptom };
}
