const ADVICE: Partial<Record<string, string>> = {
  no_carrier:
    'Add this sender to a carrier’s numbers, check that its prefixes cover the recipient, and send again.',
  media_not_supported: 'Send it from a number of a carrier that takes MMS, or send it without media.',
  flash_not_supported:
    'Send it from a number of a carrier that sends flash texts, or send it as a plain text.',
  too_long: 'Shorten the text, or add a carrier for this sender that takes longer ones.',
  opted_out: 'The recipient is on the opt-out list. They can text START to leave it.',
  expired: 'No carrier took it in time. Check the health of the tenant’s carriers, and send again.',
  tenant_not_active: 'Resume the tenant, and send again.',
  unknown_outcome: 'The carrier may have sent it. Check with the carrier before you send again.',
  undelivered: 'The carrier took it, but it did not reach the handset. Check the number.',
  sandbox_rejected: 'A sandbox rejects numbers that end in 0001. Send to another to see a delivery.',
};

/**
 * Says what to do about a failed message. There is advice for Postern's own error codes, and none for a
 * carrier's.
 */
export const getFailureAdvice = (errorCode: string | null): string | undefined => ADVICE[errorCode ?? ''];
