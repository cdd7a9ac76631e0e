import { PduFieldWriter } from './pdu-field-writer.js';
import {
  type Address,
  COMMAND_IDS,
  type MessageRequest,
  type OptionalParameters,
  type OutgoingRequest,
  REPLY_FLAG,
  type SmppReply,
  TlvTag,
} from './pdu.js';
import { CommandStatus } from './status.js';

const INTERFACE_VERSION = 0x34;
const MAX_SHORT_MESSAGE_BYTES = 254;

export function encodeRequest(request: OutgoingRequest, sequence: number): Buffer {
  const fields = new PduFieldWriter();
  if ('message' in request) writeMessage(fields, request);
  else if ('systemId' in request) {
    fields.cString(request.systemId).cString(request.password).cString(request.systemType);
    writeAddress(fields.octet(INTERFACE_VERSION), { ton: 0, npi: 0, value: '' });
  }
  return fields.finish(COMMAND_IDS[request.command], CommandStatus.ESME_ROK, sequence);
}

/** Encodes the reply to a request that had this command id. Command id 0 gives a generic_nack. */
export function encodeReply(
  commandId: number,
  { status, id = '', progress }: SmppReply,
  sequence: number,
): Buffer {
  const fields = new PduFieldWriter();
  switch (commandId) {
    case COMMAND_IDS.bind_receiver:
    case COMMAND_IDS.bind_transmitter:
    case COMMAND_IDS.bind_transceiver:
      // A client that is not told our SMPP version must assume that we support no TLVs.
      if (status === CommandStatus.ESME_ROK)
        fields.cString(id).tlvHeader(TlvTag.interfaceVersion, 1).octet(INTERFACE_VERSION);
      break;
    case COMMAND_IDS.submit_sm:
      if (status === CommandStatus.ESME_ROK) fields.cString(id);
      break;
    case COMMAND_IDS.query_sm:
      // Unlike submit_sm_resp, the replies to query_sm and submit_multi keep their body when they carry an error, and
      // some clients insist on it.
      fields
        .cString(id)
        .cString(progress?.finalDate ?? '')
        .octet(progress?.messageState ?? 0)
        .octet(progress?.errorCode ?? 0);
      break;
    case COMMAND_IDS.submit_multi:
      fields.cString(id).octet(0); // no_unsuccess
      break;
    case COMMAND_IDS.deliver_sm:
    case COMMAND_IDS.data_sm:
      fields.cString(id);
  }
  return fields.finish(REPLY_FLAG + commandId, status, sequence);
}

function writeMessage(fields: PduFieldWriter, { command, message }: MessageRequest): void {
  const { userData } = message;
  const inline = command !== 'data_sm' && !message.usesPayload && userData.length <= MAX_SHORT_MESSAGE_BYTES;
  fields.cString(message.serviceType ?? '');
  writeAddress(fields, message.source);
  writeAddress(fields, message.destination);
  fields.octet(message.esmClass);
  if (command === 'data_sm') {
    fields.octet(message.registeredDelivery).octet(message.dataCoding);
  } else {
    fields.octet(0).octet(0); // protocol_id, priority_flag
    fields.cString(message.scheduleDeliveryTime ?? '').cString(message.validityPeriod ?? '');
    fields.octet(message.registeredDelivery).octet(0); // replace_if_present_flag
    fields.octet(message.dataCoding).octet(0); // sm_default_msg_id
    fields.octet(inline ? userData.length : 0);
  }
  if (!inline) fields.tlvHeader(TlvTag.messagePayload, userData.length);
  fields.bytes(userData);
  writeOptionalParameters(fields, message);
  for (const { tag, value } of message.customTlvs ?? []) fields.tlvHeader(tag, value.length).bytes(value);
}

function writeAddress(fields: PduFieldWriter, { ton, npi, value }: Address): void {
  fields.octet(ton).octet(npi).cString(value);
}

function writeOptionalParameters(fields: PduFieldWriter, parameters: OptionalParameters): void {
  const { receiptedMessageId: id, messageState, sarReference, sarTotal, sarSequence } = parameters;
  if (id !== undefined) fields.tlvHeader(TlvTag.receiptedMessageId, id.length + 1).cString(id);
  if (messageState !== undefined) fields.tlvHeader(TlvTag.messageState, 1).octet(messageState);
  if (sarReference !== undefined) fields.tlvHeader(TlvTag.sarReference, 2).uint16(sarReference);
  if (sarTotal !== undefined) fields.tlvHeader(TlvTag.sarTotal, 1).octet(sarTotal);
  if (sarSequence !== undefined) fields.tlvHeader(TlvTag.sarSequence, 1).octet(sarSequence);
}
