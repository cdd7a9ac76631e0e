/** Writes a message as submit_sm PDUs, in the form that its carrier's config asks for. */
import { DAY } from '#platform';
import {
  type Address,
  formatRelativeTime,
  formatTime,
  type Segment,
  type ShortMessage,
  splitText,
  type Tlv,
  toAddress,
} from '#smpp';
import type { OutboundMessage } from '../../carrier-driver.js';
import type { SmppConfig } from './smpp-config.js';

/** The value of registered_delivery that asks for a receipt of the final outcome, success or failure. */
const FINAL_RECEIPT = 1;
/** Some carriers refuse a validity period beyond their own longest. */
const LONGEST_DEFAULT_VALIDITY_MS = 2 * DAY;

export interface Submit {
  readonly pdu: ShortMessage;
  /** How many SMS segments it becomes on the network, which is what a throughput limit counts. */
  readonly segments: number;
}

/** `reference` is the number by which a handset joins the parts, if there are several. */
export function buildSubmits(
  config: SmppConfig,
  message: OutboundMessage,
  reference: number,
  customTlvs: readonly Tlv[],
): Submit[] {
  const { longTexts = 'udh' } = config;
  const toPdu = (segment: Segment & Pick<ShortMessage, 'usesPayload'>): ShortMessage => ({
    serviceType: config.serviceType,
    source: addressOf(message.from, config.sourceTon, config.sourceNpi),
    destination: addressOf(message.to, config.destinationTon, config.destinationNpi),
    registeredDelivery: FINAL_RECEIPT,
    validityPeriod: validityPeriodOf(message, config.validity),
    customTlvs,
    ...segment,
  });
  const parts = splitText(message.body, reference, config.alphabet, {
    numbering: longTexts === 'udh' ? 'udh' : 'sar',
    flash: message.flash === true,
  });
  const [first, second] = parts;
  if (longTexts !== 'payload' || !first || !second)
    return parts.map((part) => ({ pdu: toPdu(part), segments: 1 }));

  // Parts that are numbered by SAR hold nothing but text, so together they are the whole of it.
  const userData = Buffer.concat(parts.map((part) => part.userData));
  const whole = { esmClass: first.esmClass, dataCoding: first.dataCoding, userData, usesPayload: true };
  return [{ pdu: toPdu(whole), segments: parts.length }];
}

function addressOf(party: string, ton: number | undefined, npi: number | undefined): Address {
  const detected = toAddress(party);
  return { ton: ton ?? detected.ton, npi: npi ?? detected.npi, value: detected.value };
}

function validityPeriodOf(
  { expiresAt, hasOwnExpiry }: OutboundMessage,
  form: SmppConfig['validity'],
): string {
  const leftMs = expiresAt.getTime() - Date.now();
  if (form === 'relative') return formatRelativeTime(leftMs);
  // Some carriers refuse any validity period, so by default there is one only if the sender asked for it.
  const isAbsolute = form ? form === 'absolute' : hasOwnExpiry && leftMs <= LONGEST_DEFAULT_VALIDITY_MS;
  return isAbsolute ? formatTime(expiresAt) : '';
}
