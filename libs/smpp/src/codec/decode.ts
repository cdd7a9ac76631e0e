import { looksLikeTlvs, readOptionalParameters } from './optional-parameters.js';
import { PduFieldReader, readUpToNul } from './pdu-field-reader.js';
import {
  type Address,
  COMMAND_IDS,
  type IncomingRequest,
  type OutgoingRequest,
  type PduFrame,
  REPLY_FLAG,
  type ShortMessage,
  type SmppReply,
} from './pdu.js';
import { CommandStatus, PduError } from './status.js';

type Command = keyof typeof COMMAND_IDS;

const COMMANDS = new Map<number, Command>(
  Object.entries(COMMAND_IDS).map(([command, id]) => [id, command as Command]),
);

const NO_BYTES = Buffer.alloc(0);
const UCS2 = 8;

/**
 * Decodes a request PDU, or returns undefined for a command that we do not know. Throws a `PduError` if the PDU ends
 * before its user data begins. A later flaw is reported in the message's `damage` instead.
 */
export function decodeRequest({ commandId, body }: PduFrame): OutgoingRequest | IncomingRequest | undefined {
  const command = COMMANDS.get(commandId);
  const fields = new PduFieldReader(body);
  switch (command) {
    case undefined:
      return undefined;
    case 'enquire_link':
    case 'unbind':
    case 'replace_sm':
    case 'submit_multi':
      return { command };
    case 'query_sm':
      return { command, messageId: fields.cString() };
    case 'cancel_sm':
      fields.cString(); // service_type
      return {
        command,
        messageId: fields.cString(),
        source: readAddress(fields),
        destination: readAddress(fields),
      };
    case 'submit_sm':
    case 'deliver_sm':
      return { command, message: readOptionalParameters(fields, readShortMessage(fields)) };
    case 'data_sm':
      return { command, message: readOptionalParameters(fields, readDataMessage(fields)) };
    default:
      return {
        command,
        systemId: fields.cString(),
        password: fields.cString(),
        systemType: fields.cString(),
      };
  }
}

/** Decodes a reply PDU. It never throws, because the status tells the outcome even if the body is malformed. */
export function decodeReply({ commandId, status, body }: PduFrame): SmppReply {
  // A generic_nack is always a refusal, even if the peer left its status at 0.
  if (commandId === REPLY_FLAG) return { status: status || CommandStatus.ESME_RUNKNOWNERR };
  return { status, id: readUpToNul(body).trim() };
}

function readShortMessage(fields: PduFieldReader): ShortMessage {
  fields.cString(); // service_type
  const source = readAddress(fields);
  const destination = readAddress(fields);
  const esmClass = fields.octet();
  fields.uint16(); // protocol_id, priority_flag
  const scheduleDeliveryTime = fields.cString();
  const validityPeriod = fields.cString();
  const registeredDelivery = fields.octet();
  fields.octet(); // replace_if_present_flag
  const dataCoding = fields.octet();
  fields.octet(); // sm_default_msg_id
  const length = fields.octet();
  // Some peers give the length of UCS-2 text in characters instead of bytes. Exactly twice as many bytes then remain,
  // and their second half does not look like TLVs.
  const isInCharacters =
    dataCoding === UCS2 &&
    length > 0 &&
    fields.remaining === 2 * length &&
    !looksLikeTlvs(fields.peekRest().subarray(length));
  const userData = fields.bytesUpTo(isInCharacters ? 2 * length : length);
  return {
    source,
    destination,
    esmClass,
    registeredDelivery,
    dataCoding,
    userData,
    scheduleDeliveryTime,
    validityPeriod,
    damage:
      userData.length < length
        ? new PduError(CommandStatus.ESME_RINVMSGLEN, 'The text is longer than its PDU')
        : undefined,
  };
}

/** Reads a data_sm, which has no short_message field: its user data follows in the message_payload TLV. */
function readDataMessage(fields: PduFieldReader): ShortMessage {
  fields.cString(); // service_type
  return {
    source: readAddress(fields),
    destination: readAddress(fields),
    esmClass: fields.octet(),
    registeredDelivery: fields.octet(),
    dataCoding: fields.octet(),
    userData: NO_BYTES,
  };
}

function readAddress(fields: PduFieldReader): Address {
  return { ton: fields.octet(), npi: fields.octet(), value: fields.cString() };
}
