import { RINGCENTRAL } from './ringcentral/ringcentral.definition.js';
import { SANDBOX } from './sandbox/sandbox.definition.js';
import { SMPP } from './smpp/smpp.definition.js';
import { TWILIO } from './twilio/twilio.definition.js';

/**
 * Every type of carrier, in the order in which the API and the console show them. To add a type, give it a folder
 * here and add its definition to this list. `twilio/` is the example of an HTTP carrier.
 *
 * The sandbox comes first, so that Swagger UI's "Try it out" works as it stands.
 */
export const CARRIER_DEFINITIONS = [SANDBOX, TWILIO, RINGCENTRAL, SMPP] as const;

export type CarrierType = (typeof CARRIER_DEFINITIONS)[number]['type'];

export const CARRIER_TYPES: readonly CarrierType[] = CARRIER_DEFINITIONS.map(({ type }) => type);

/** The routes of all drivers whose bodies the server must not read as JSON. */
export const CARRIER_OWN_BODY_PATHS = CARRIER_DEFINITIONS.flatMap(({ ownBodyPaths = [] }) => ownBodyPaths);
