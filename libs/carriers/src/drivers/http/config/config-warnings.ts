import { usesPlaceholder } from '../sending/build-request.js';
import type { HttpConfig } from './http-config.js';
import { findExposedCredentials } from './typed-credentials.js';

/** Returns what is most likely a mistake in a valid config. Each could also be meant, so none is refused. */
export function warningsOf(config: HttpConfig): string[] {
  const warnings = findExposedCredentials(config).map(
    (field) =>
      `${field} seems to hold a credential, which all who may read the carrier can see. Make it a secret.`,
  );
  if (!usesPlaceholder(config, 'to', 'toNoPlus'))
    warnings.push('No template has {{to}}, so the recipient is not sent.');
  if (!usesPlaceholder(config, 'text', 'textHex'))
    warnings.push('No template has {{text}}, so the text is not sent.');
  if (config.receipts && !config.idPath && !receiptsNameOurId(config))
    warnings.push('No receipt can find its text. Set config.idPath, or send {{id}} or {{receiptUrl}}.');
  return warnings;
}

/** Whether a receipt can find its message even if the reply to the send was lost. */
export function receiptsNameOurId(config: HttpConfig): boolean {
  if (!config.receipts) return false;
  return usesPlaceholder(config, 'receiptUrl') || (!config.idPath && usesPlaceholder(config, 'id'));
}
