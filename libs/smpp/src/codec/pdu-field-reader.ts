import { CommandStatus, PduError } from './status.js';

/** Reads the fields of a PDU's body in order, and never past its end. */
export class PduFieldReader {
  private offset = 0;

  constructor(private readonly body: Buffer) {}

  get remaining(): number {
    return this.body.length - this.offset;
  }

  octet(): number {
    const value = this.body[this.offset++];
    if (value === undefined)
      throw new PduError(CommandStatus.ESME_RINVCMDLEN, 'The PDU ends before its last field');
    return value;
  }

  uint16(): number {
    return (this.octet() << 8) | this.octet();
  }

  /** Reads a C-Octet String, which is SMPP's NUL-terminated string. */
  cString(): string {
    const start = this.offset;
    while (this.octet() !== 0);
    return this.offset === start + 1 ? '' : this.body.toString('latin1', start, this.offset - 1);
  }

  /** Reads `length` bytes, or fewer if the body ends first. */
  bytesUpTo(length: number): Buffer {
    const bytes = this.body.subarray(this.offset, this.offset + length);
    this.offset += bytes.length;
    return bytes;
  }

  /** Returns the bytes that have not been read yet, without consuming them. */
  peekRest(): Buffer {
    return this.body.subarray(this.offset);
  }
}

/** Decodes a NUL-terminated string, also when the NUL is missing. */
export function readUpToNul(bytes: Buffer): string {
  const end = bytes.indexOf(0);
  return bytes.toString('latin1', 0, end === -1 ? bytes.length : end);
}
