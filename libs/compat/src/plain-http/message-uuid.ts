/**
 * Kannel and Jasmin name a message by a UUID, and clients store it in columns of that type. This one has the shape of
 * version 4, and its last group is the message's id without `msg_`, so either can be read from the other.
 */
export function uuidOf(messageId: string): string {
  return `00000000-0000-4000-8000-${messageId.slice(-12)}`;
}
