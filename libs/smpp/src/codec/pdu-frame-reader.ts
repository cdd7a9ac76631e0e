import { HEADER_BYTES, type PduFrame } from './pdu.js';
import { CommandStatus, PduError } from './status.js';

/** The largest PDU that we accept. It has room for the longest body in a message_payload many times over. */
const MAX_PDU_BYTES = 65_536;
const LENGTH_BYTES = 4;

/** Cuts a TCP stream into PDUs, however it was chunked. Each PDU starts with its own length, in four bytes. */
export class PduFrameReader {
  private buffer: Buffer = Buffer.alloc(0);
  private offset = 0;
  // Chunks wait here until they complete a PDU, so one that trickles in is not copied once per chunk.
  private chunks: Buffer[] = [];
  private available = 0;

  /** Whether bytes are held that have not been returned as a frame. */
  get holdsBytes(): boolean {
    return this.available > 0;
  }

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.available += chunk.length;
  }

  /**
   * Returns the next PDU if all of it has arrived. Throws a `PduError` on an impossible length, after which the stream
   * cannot be read any further.
   */
  next(): PduFrame | undefined {
    if (!this.makeContiguous(LENGTH_BYTES)) return undefined;
    const length = this.buffer.readUInt32BE(this.offset);
    if (length < HEADER_BYTES || length > MAX_PDU_BYTES) {
      throw new PduError(CommandStatus.ESME_RINVCMDLEN, 'The peer sent something that is not SMPP');
    }
    if (!this.makeContiguous(length)) return undefined;
    const { buffer, offset } = this;
    this.offset += length;
    this.available -= length;
    return {
      commandId: buffer.readUInt32BE(offset + 4),
      status: buffer.readUInt32BE(offset + 8),
      sequence: buffer.readUInt32BE(offset + 12),
      body: buffer.subarray(offset + HEADER_BYTES, offset + length),
    };
  }

  /** Joins the waiting chunks so that the next `bytes` bytes lie in one buffer. Returns false if fewer have arrived. */
  private makeContiguous(bytes: number): boolean {
    if (this.available < bytes) return false;
    if (this.buffer.length - this.offset < bytes) {
      this.buffer = Buffer.concat([this.buffer.subarray(this.offset), ...this.chunks]);
      this.offset = 0;
      this.chunks = [];
    }
    return true;
  }
}
