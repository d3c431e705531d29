/** What shows where the host takes an SPI word to end. */
export enum WordMark {
  rest,
  dc,
  deselect,
  end,
}
