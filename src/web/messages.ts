/** What passes between the page and its worker. */
import type { Bus } from "../bus/roles.ts";
import type { Question } from "../diagnose/look-alikes.ts";
import type { CaptureOptions } from "../identify/options.ts";
import type { Symptom } from "../rules/symptoms.ts";

/** One capture, and all that the user has said about it. */
export interface Job {
  files: File[];
  /** Module and controller files, which `settings.module` can name. */
  moduleFiles: File[];
  settings: CaptureOptions;
  /** Unset until the question has been answered, or passed over. */
  answer?: Pick<Question, "symptom" | "seenLookAlike">;
}

export interface Thumbnail {
  /** A data URL. */
  source: string;
  width: number;
  height: number;
  isRound: boolean;
}

/** The names that a role can be given. */
export interface Channels {
  lines: string[];
  /** Those that can be a parallel bus's `data`. */
  vectors: string[];
}

export interface Checked {
  channels: Channels;
  report: string;
  verdict: { word: string; tone: string; summary: string; gist?: string; fix?: string };
  shown?: { caption: string; picture: Thumbnail };
  lookAlikes: { caption: string; symptom: Symptom; picture: Thumbnail }[];
  /** What was used, whether given or worked out. */
  used: { module: string; vdd: number; bus: Bus; map: Record<string, string> };
}

export interface WiringOffer {
  bus: Bus;
  map: Record<string, string>;
  /** What the capture's first stretch draws when it is read this way. */
  picture?: Thumbnail;
}

export interface Refused {
  /** Unset if the file could not be opened. */
  channels?: Channels;
  /** As the command prints it. */
  problem: string;
  wirings: WiringOffer[];
}

export interface Tasks {
  /** Sorts files into captures. Of those that a folder held, only captures count. */
  group(dropped: { named: File[]; inFolders: File[] }): Promise<File[][]>;
  check(job: Job): Promise<Checked | Refused>;
  png(job: Job): Promise<Blob>;
  gif(job: Job): Promise<Blob>;
}

export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export type Request = { [Name in TaskName]: { task: Name; input: InputOf<Name> } }[TaskName];
export type Reply = { progress: number } | { output: OutputOf<TaskName> } | { problem: string };
