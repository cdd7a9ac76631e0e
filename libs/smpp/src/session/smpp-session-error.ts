/** A request got no reply. If it was `written`, the peer may have acted on it all the same. */
export class SmppSessionError extends Error {
  constructor(
    message: string,
    readonly written: boolean,
  ) {
    super(message);
  }
}
