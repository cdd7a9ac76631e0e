/**
 * Some servers answer `100 Continue` though the request did not ask for it. HTTP tells a client to pass over any
 * interim reply, and undici does so for all of them but that one, on which it drops the connection. The request has
 * left by then, so the receiver would get it again. To keep undici, which costs far less than `node:http`, we turn
 * the status into `102 Processing` before its parser sees the bytes.
 */
import type { Socket } from 'node:net';

const STATUS_LINE_START = 'HTTP/1.1 100'.length;
const END_OF_HEAD = /\n\r?\n$/;
const DIGIT_TWO = 0x32;

/** The parser pulls each chunk with `read()`, which first shows that same chunk to `data` listeners. */
export function ignoreUnsolicitedContinue(socket: Socket): void {
  let requestEnd = 0;
  /** What has come of the current reply's head. Undefined from the final status line to the next request. */
  let head: string | undefined;

  socket.pause().on('data', (chunk: Buffer) => {
    // Requests are not pipelined, so the first byte after a write starts a reply.
    if (socket.bytesWritten !== requestEnd) [requestEnd, head] = [socket.bytesWritten, ''];
    for (let index = 0; head !== undefined && index < chunk.length; index++) {
      head += String.fromCharCode(chunk[index] ?? 0);
      if (head.length === STATUS_LINE_START) {
        if (head.endsWith(' 100')) chunk[index] = DIGIT_TWO;
        else if (!/ 1\d\d$/.test(head)) head = undefined;
      } else if (END_OF_HEAD.test(head.slice(-3))) head = '';
    }
  });
}
