import { addToRun, endRun } from "./byte-run";

declare function writeCommand(value: i32, startTick: f64, tick: f64): void;
declare function read(value: i32, isData: boolean, startTick: f64, tick: f64): void;

export function sendWord(value: i32, isData: boolean, isRead: boolean, startTick: f64, tick: f64): void {
  if (isData && !isRead) {
    addToRun(value, startTick, tick);
    return;
  }
  endRun();
  if (isRead) read(value, isData, startTick, tick);
  else writeCommand(value, startTick, tick);
}
