/** An I2C multiplexer such as the TCA9548A: at 70 to 77, written one byte whose bits open its channels. */

export interface MuxSelection {
  address: number;
  channel: number;
  tick: number;
}

export interface MuxWrite {
  address: number;
  /** A bit for each channel that is open. */
  value: number;
  tick: number;
}

/** Follows a multiplexer, to tell apart displays that have one address. */
export class MuxWatch {
  /** The channels on which a display answered, in that order. */
  readonly displayChannels: MuxSelection[] = [];
  lastWrite: MuxWrite | undefined;
  private selection: MuxSelection | undefined;
  private isFresh = false;
  /** Sensors have these addresses too, and are read or written more than a byte at a time. */
  private readonly others = new Set<number>();

  constructor(private readonly wanted: number | undefined) {}

  /** The channel whose display is followed. */
  get channel(): number | undefined {
    return this.wanted ?? this.displayChannels[0]?.channel;
  }

  isMux(address: number): boolean {
    return address >> 3 === 0x70 >> 3 && !this.others.has(address);
  }

  /** A transfer for another device has ended, having carried `length` bytes. */
  otherTransfer(address: number, length: number, written: number | undefined, tick: number): void {
    if (!this.isMux(address)) this.isFresh = false;
    else if (length > 1) {
      this.others.add(address);
      if (this.selection?.address === address) this.selection = undefined;
      if (this.lastWrite?.address === address) this.lastWrite = undefined;
    } else if (written !== undefined) {
      const channel = Math.log2(written);
      this.selection = Number.isInteger(channel) ? { address, channel, tick } : undefined;
      this.lastWrite = { address, value: written, tick };
      this.isFresh = true;
    }
  }

  /** Whether a transfer to the display's address may be for the one that is followed. */
  get admits(): boolean {
    const open = this.selection?.channel;
    if (this.wanted !== undefined) return open === this.wanted;
    return open === this.channel || !this.displayChannels.some(({ channel }) => channel === open);
  }

  /**
   * The same, once a byte is written. A display in front of the multiplexer answers a scan of every channel,
   * so only a channel that is opened just before a display is written to counts as having one.
   */
  follows(isAnswered: boolean): boolean {
    const { selection, displayChannels } = this;
    const isKnown = displayChannels.some(({ channel }) => channel === selection?.channel);
    if (selection && !isKnown && this.isFresh && isAnswered) displayChannels.push(selection);
    return this.admits;
  }
}
