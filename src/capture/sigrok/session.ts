import { InputError } from "../../support/input-error.ts";
import { floatSamples } from "../analog/sample-rows.ts";
import { iniSection, numberedKeys } from "../io/ini.ts";
import type { Zip } from "../io/zip.ts";
import type { Member } from "../io/zip-directory.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged, quote } from "../problems.ts";
import { plainChannel, type ReaderContext, type Recording } from "../recording.ts";
import { analogTickSeconds, countedSamples, parseRate } from "../sample-rate.ts";
import { sampleEdges } from "./sample-scanner.ts";

/** Reads a sigrok `.sr` session, version 1 or 2. */
export async function readSigrokSession(zip: Zip, context: ReaderContext): Promise<Recording[]> {
  const version = (await zip.text("version")).trim();
  if (version !== "1" && version !== "2") {
    const wayOut = "Export the capture from PulseView as a Value Change Dump.";
    throw new InputError({ file: zip.name, cause: `Session version ${quote(version)} is not known.`, wayOut });
  }
  const device = iniSection(await zip.text("metadata"), "device 1");
  const probes = numberedKeys(device, "probe");
  const analogs = numberedKeys(device, "analog");
  const channelCount = probes.length + analogs.length;
  if (channelCount === 0) throw damaged(zip.name, "member metadata", "It lists no channels.");
  if (channelCount > LIMITS.channels) throw pastLimit(zip.name, `It has ${channelCount} channels`);

  const { periodS, sampling } = countedSamples(parseRate(device.get("samplerate")) ?? context.sampleRateHz);
  const common = { format: "sigrok-sr", formatName: "sigrok session", originS: 0, sampling };
  const recordings: Recording[] = [];

  if (probes.length > 0) {
    const unitBytes = Number(device.get("unitsize"));
    const fits = ({ number }: { number: number }) => number >= 1 && number <= 8 * unitBytes;
    const stored = probes.filter(fits);
    if (!Number.isInteger(unitBytes) || unitBytes > LIMITS.channels / 8 || stored.length === 0) {
      throw damaged(zip.name, "member metadata", "Its unitsize is missing or holds none of the probes.");
    }
    if (stored.length < probes.length) context.remarks.note("Probes that the samples have no room for were left out.");
    const members = dataMembers(zip, device.get("capturefile") ?? "logic-1");
    if (members.reduce((sum, { size }) => sum + size, 0) % unitBytes !== 0) {
      context.remarks.truncated = "The session stops in the middle of a sample; what came before was read.";
    }
    recordings.push({
      ...common,
      channels: stored.map(({ name }) => plainChannel(name, "digital")),
      tickSeconds: periodS,
      edges: (lines) => {
        const bits = lines.map((line) => line && stored[line.channel].number - 1);
        return sampleEdges((room) => zip.read(members, room), unitBytes, bits);
      },
    });
  }

  const tickSeconds = analogTickSeconds(periodS);
  const periodTicks = Number((periodS / tickSeconds).toPrecision(14));
  for (const { name, number } of analogs) {
    const members = dataMembers(zip, `analog-1-${number}`);
    const samples = () => floatSamples(zip.read(members), 0, periodTicks);
    recordings.push({
      ...common,
      channels: [plainChannel(name, "analog")],
      tickSeconds,
      analog: { periodTicks, samples },
    });
  }
  return recordings;
}

/** Either version may keep its samples in one member or in a numbered series. */
function dataMembers(zip: Zip, base: string): Member[] {
  const members = zip.members.has(base) ? [zip.member(base)] : zip.series(`${base}-`, 1);
  if (members.every(({ size }) => size === 0)) throw damaged(zip.name, `member ${base}`, "It holds no samples.");
  return members;
}
