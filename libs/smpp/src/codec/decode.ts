import { isParameters, readOptionalParameters } from './optional-parameters.js';
import { PduFieldReader, upToNul } from './pdu-field-reader.js';
import {
  type Address,
  COMMAND_IDS,
  type Frame,
  type OwnerRequest,
  type Reply,
  REPLY_FLAG,
  type Request,
  type ShortMessage,
} from './pdu.js';
import { PduError, Status } from './status.js';

type Command = keyof typeof COMMAND_IDS;

const COMMANDS = new Map<number, Command>(
  Object.entries(COMMAND_IDS).map(([command, id]) => [id, command as Command]),
);

const NO_BYTES = Buffer.alloc(0);
const UCS2 = 8;

/** Undefined for a command that we do not know. Throws a PduError if the body ends before its text begins. */
export function decodeRequest({ commandId, body }: Frame): Request | OwnerRequest | undefined {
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

/** Never throws: the status says what happened, whatever the body looks like. */
export function decodeReply({ commandId, status, body }: Frame): Reply {
  if (commandId === REPLY_FLAG) return { status: status || Status.ESME_RUNKNOWNERR };
  return { status, id: upToNul(body).trim() };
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
  // Some peers give the length of a UCS-2 text in characters, which leaves exactly as many bytes again.
  const isInCharacters =
    dataCoding === UCS2 &&
    length > 0 &&
    fields.remaining === 2 * length &&
    !isParameters(fields.rest().subarray(length));
  const userData = fields.upTo(isInCharacters ? 2 * length : length);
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
        ? new PduError(Status.ESME_RINVMSGLEN, 'The text is longer than its PDU')
        : undefined,
  };
}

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
