import type { AddressingMode } from "./datasheet.ts";

/** One counter of the address pointer, and the window that it runs in. */
export class Counter {
  at = 0;
  first = 0;
  last = 0;
  /** Where it turns back when it started beyond the window. */
  end = 0;

  /** Places up to where it turns back. Beyond its end, an 8-bit counter first has to overflow. */
  get room(): number {
    return this.at > this.end ? 1 : (this.at <= this.last ? this.last : this.end) - this.at + 1;
  }

  /** Moves on by at most `room`, and says whether it turned back. */
  advance(count: number): boolean {
    const isBeyond = this.at > this.end;
    const turns = !isBeyond && count === this.room;
    this.at = turns ? this.first : isBeyond ? (this.at + 1) & 0xff : this.at + count;
    return turns;
  }

  frame(first: number, last: number, end: number): void {
    this.first = first;
    this.last = Math.min(last, end);
    this.end = end;
  }
}

/** Where the next data goes. The row is a page on the paged chips. */
export class Pointer {
  column = new Counter();
  row = new Counter();
  mode: AddressingMode = "page";
  /** Set when the last step took it back to the start of its page, or of its whole window. */
  wrapped = false;

  get movesAcross(): boolean {
    return this.mode === "page" || this.mode === "horizontal";
  }

  /** The counter that moves with every cell. */
  get fast(): Counter {
    return this.movesAcross ? this.column : this.row;
  }

  /** At the end of a line it goes on to the next one. */
  get changesLine(): boolean {
    return this.mode === "horizontal" || this.mode === "vertical";
  }

  clone(): Pointer {
    const [column, row] = [this.column, this.row].map((counter) => Object.assign(new Counter(), counter));
    return Object.assign(new Pointer(), this, { column, row });
  }

  /** By at most the fast counter's room. */
  advance(count: number): void {
    const slow = this.movesAcross ? this.row : this.column;
    this.wrapped = this.fast.advance(count) && (!this.changesLine || slow.advance(1));
  }
}
