/** Translates Postern's errors into SMPP command statuses, and a message's status into the state of a receipt. */
import type { Message } from '#messages';
import type { DomainError } from '#platform';
import { CommandStatus, type ReceiptState } from '#smpp';

const STATUS_BY_FIELD = new Map<unknown, number>([
  ['from', CommandStatus.ESME_RINVSRCADR],
  ['to', CommandStatus.ESME_RINVDSTADR],
  ['body', CommandStatus.ESME_RINVMSGLEN],
  ['sendAt', CommandStatus.ESME_RINVSCHED],
  ['expiresAt', CommandStatus.ESME_RINVEXPIRY],
]);

const STATUS_BY_HTTP_STATUS = new Map<number, number>([
  [401, CommandStatus.ESME_RINVBNDSTS],
  [403, CommandStatus.ESME_RINVBNDSTS],
  [429, CommandStatus.ESME_RTHROTTLED],
  [503, CommandStatus.ESME_RSYSERR],
]);

/** An unknown system id gets the same status as a wrong secret, so that nobody can tell which ids exist. */
export function bindStatusOf({ status }: DomainError): number {
  return status === 401 ? CommandStatus.ESME_RINVPASWD : CommandStatus.ESME_RBINDFAIL;
}

/** Chooses the status for an error after the bind: by its HTTP status, or else by the field that it blames. */
export function submitStatusOf({ status, extras }: DomainError): number {
  return (
    STATUS_BY_HTTP_STATUS.get(status) ??
    STATUS_BY_FIELD.get(extras.details?.field) ??
    CommandStatus.ESME_RSUBMITFAIL
  );
}

export function receiptStateOf(
  message: Pick<Message, 'status' | 'errorCode'> & { wasSent: boolean },
): ReceiptState {
  const { status, errorCode, wasSent } = message;
  if (status === 'delivered') return 'DELIVRD';
  if (status === 'canceled') return 'DELETED';
  if (status !== 'failed') return 'ENROUTE';
  if (errorCode?.toUpperCase() === 'EXPIRED') return 'EXPIRED';
  return wasSent ? 'UNDELIV' : 'REJECTD';
}
