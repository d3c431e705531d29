import { type Command, InvalidArgumentError, Option } from "commander";
import { type CaptureOptions, parseAddress } from "../analysis/options.ts";
import { BUSES } from "../bus/roles.ts";
import { parseMap } from "../detect/given-map.ts";
import { parseHertz, parseVolts } from "../support/units.ts";

/** The flags that every command which reads a capture shares, as commander hands them over. */
export type CaptureFlags = Omit<CaptureOptions, "sampleRateHz"> & { sampleRate?: number };

/** Makes a parser that refuses what `parse` cannot read. */
export function parsedBy<T>(parse: (text: string) => T | undefined, wayOut: string): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(wayOut);
    return value;
  };
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

function sampleRateOption(): Option {
  return new Option("--sample-rate <rate>", "the analyzer's rate, such as 24MHz").argParser(
    parsedBy((text) => positive(parseHertz(text)), "Write a rate such as 24MHz or 500k."),
  );
}

export function withCaptureFlags(command: Command): Command {
  return command
    .optionsGroup("About the capture (each is worked out when left out):")
    .option("-m, --module <id|file>", 'the panel: see "panelscope modules"')
    .option(
      "--vdd <volts>",
      "the panel's logic supply (3.3 is assumed)",
      parsedBy((text) => positive(parseVolts(text)), "Write volts, such as 3.3."),
    )
    .addOption(new Option("--bus <bus>", "the interface").choices(BUSES))
    .option(
      "--map <role=channel,...>",
      "roles: scl sda sck mosi cs dc res wr rd e rw d0..d7 data vdd vcc vbat",
      (text, earlier?: Record<string, string>) => ({ ...earlier, ...parseMap(text) }),
    )
    .addOption(sampleRateOption())
    .option(
      "--address <hex>",
      "the display's I2C address",
      parsedBy(parseAddress, "Write a 7-bit address in hexadecimal, such as 3D."),
    );
}

export function captureOptions({ module, vdd, bus, map, sampleRate, address }: CaptureFlags): CaptureOptions {
  return { module, vdd, bus, map, sampleRateHz: sampleRate, address };
}
