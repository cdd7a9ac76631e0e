import { HEADER_BYTES } from './pdu.js';

const INITIAL_BYTES = 320;

/** Builds one PDU, field by field. The start of the buffer is left free for the header, which `finish` writes. */
export class PduFieldWriter {
  private buffer = Buffer.allocUnsafe(INITIAL_BYTES);
  private length = HEADER_BYTES;

  octet(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  uint16(value: number): this {
    return this.octet(value >> 8).octet(value & 0xff);
  }

  cString(value: string): this {
    this.reserve(value.length);
    // A NUL inside the value is written as a space, since it would end the field early and shift all that follow.
    for (let index = 0; index < value.length; index++) {
      this.buffer[this.length++] = value.charCodeAt(index) & 0xff || 0x20;
    }
    return this.octet(0);
  }

  bytes(value: Buffer): this {
    this.reserve(value.length);
    this.buffer.set(value, this.length);
    this.length += value.length;
    return this;
  }

  /** Writes the tag and the length of a TLV (an optional parameter). The caller writes its value next. */
  tlvHeader(tag: number, length: number): this {
    return this.uint16(tag).uint16(length);
  }

  finish(commandId: number, status: number, sequence: number): Buffer {
    this.buffer.writeUInt32BE(this.length, 0);
    this.buffer.writeUInt32BE(commandId, 4);
    this.buffer.writeUInt32BE(status, 8);
    this.buffer.writeUInt32BE(sequence, 12);
    return this.buffer.subarray(0, this.length);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer], this.length + bytes + INITIAL_BYTES);
  }
}
