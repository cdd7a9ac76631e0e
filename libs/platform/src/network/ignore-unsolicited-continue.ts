/**
 * Some servers answer `100 Continue` though the request did not ask for it. HTTP tells a client to ignore any
 * interim reply, and undici does so for all of them but that one, on which it drops the connection. The request has
 * been sent by then, so the retry would deliver it twice. To keep undici, which costs far less than `node:http`,
 * this rewrites the status to `102 Processing` before undici's parser sees the bytes.
 */
import type { Socket } from 'node:net';

const STATUS_LINE_START = 'HTTP/1.1 100'.length;
const END_OF_HEAD = /\n\r?\n$/;
const DIGIT_TWO = 0x32;

/**
 * Watches a new socket and patches its chunks in place. This works because undici pulls each chunk with `read()`,
 * which first passes that same buffer to the `data` listeners.
 */
export function ignoreUnsolicitedContinue(socket: Socket): void {
  let requestEnd = 0;
  /**
   * The part of the current reply's head that has arrived. It is undefined from the final status line until the next
   * request.
   */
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
