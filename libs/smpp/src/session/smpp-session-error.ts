/** A request got no reply. If `written` is true it was sent, so the peer may have acted on it all the same. */
export class SmppSessionError extends Error {
  constructor(
    message: string,
    readonly written: boolean,
  ) {
    super(message);
  }
}
