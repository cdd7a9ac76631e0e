import { DomainError } from '#platform';
import { MAX_RECIPIENTS } from '../limits.js';

export const TOO_MANY_RECIPIENTS = `Too many recipients: the limit is ${MAX_RECIPIENTS.toLocaleString('en')} a request`;

/** Refuses a list as a whole. A problem with a single row is not thrown, but reported as a `Rejection`. */
export class UnreadableListError extends DomainError {
  constructor(message: string) {
    super(400, 'unreadable_list', message);
  }
}

export class ListTooLargeError extends DomainError {
  constructor(message = TOO_MANY_RECIPIENTS) {
    super(413, 'payload_too_large', message);
  }
}
