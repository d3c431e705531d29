import type { Remarks } from "../recording.ts";

export interface ShownAddress {
  value: number;
  read: boolean;
}

const OLED_ADDRESSES = [0x3c, 0x3d];
const FIRST_RESERVED_ADDRESS = 0x78;

/** Logic 1.x shows an address with its R/W bit, unless told otherwise, and Logic 2 without. Nothing says which. */
export function includesDirectionBit(shown: ShownAddress[], isLogic1: boolean, remarks: Remarks): boolean {
  if (shown.some(({ value }) => value >= FIRST_RESERVED_ADDRESS)) return true;
  if (shown.some(({ value, read }) => (value & 1) !== Number(read))) return false;
  if (shown.some((a) => a.read && shown.some((b) => b.value === a.value - 1))) return true;
  if (shown.some(({ value }) => OLED_ADDRESSES.includes(value))) return false;
  remarks.note(`The export does not say how wide its addresses are; they were taken to have ${isLogic1 ? 8 : 7} bits.`);
  return isLogic1;
}
