import type { MessageEvent } from '#messages';
import { CommandStatus, type ReceiptState, timeDigits } from '#smpp';
import type { MessageWebhook } from '#webhooks';

/**
 * Kannel and Jasmin report a message as SMPP does: first the carrier's answer to it, `accepted` or `refused`, and later
 * a delivery receipt, `delivered` or `undelivered`. A message that ends before any carrier took it counts as refused,
 * whether a carrier said no, its recipient had opted out, or it expired or was canceled.
 */
export type SmppOutcome = 'accepted' | 'refused' | 'delivered' | 'undelivered';

/** The fields of a delivery receipt, as SMPP writes them. */
export interface ReceiptFields {
  readonly state: ReceiptState;
  /** `001` or `000`. */
  readonly delivered: string;
  /** Three digits. */
  readonly error: string;
  /** `YYMMDDhhmm`, in UTC. */
  readonly submitDate: string;
  readonly doneDate: string;
}

const FAILED_STATES: readonly ReceiptState[] = ['EXPIRED', 'DELETED', 'REJECTD'];
const STATUS_BY_NAME = new Map<string | null, number>(Object.entries(CommandStatus));
/** The SMPP driver ends the description of a failed receipt with the network's own error number. */
const NETWORK_ERROR = /, error (\d{1,3})\)$/;

export function outcomeOf(status: MessageEvent['status'], wasSent: boolean): SmppOutcome {
  if (status === 'sent') return 'accepted';
  if (status === 'delivered') return 'delivered';
  return wasSent ? 'undelivered' : 'refused';
}

export function outcomeOfWebhook({ status, message }: MessageWebhook): SmppOutcome {
  return outcomeOf(status, message.sentAt !== null);
}

/** Returns the command_status with which an SMPP carrier refused a message, or the general one for any other refusal. */
export function refusalStatusOf(errorCode: string | null): number {
  const isNumber = errorCode !== null && /^0x[\da-f]{8}$/.test(errorCode);
  return isNumber ? Number(errorCode) : (STATUS_BY_NAME.get(errorCode) ?? CommandStatus.ESME_RSUBMITFAIL);
}

/** Describes the end of a message as a receipt, whatever the type of its carrier. */
export function receiptFieldsOf(webhook: MessageWebhook): ReceiptFields {
  const { status, at, message } = webhook;
  const isDelivered = status === 'delivered';
  const networkError = NETWORK_ERROR.exec(message.error ?? '')?.[1] ?? '1';
  return {
    state: isDelivered ? 'DELIVRD' : failedStateOf(webhook),
    delivered: isDelivered ? '001' : '000',
    error: isDelivered ? '000' : networkError.padStart(3, '0'),
    submitDate: timeDigits(message.sentAt ?? message.createdAt).slice(0, 10),
    doneDate: timeDigits(at).slice(0, 10),
  };
}

function failedStateOf({ status, message: { errorCode, sentAt } }: MessageWebhook): ReceiptState {
  if (status === 'canceled') return 'DELETED';
  const named = FAILED_STATES.find((state) => state === errorCode?.toUpperCase());
  return named ?? (sentAt ? 'UNDELIV' : 'REJECTD');
}
