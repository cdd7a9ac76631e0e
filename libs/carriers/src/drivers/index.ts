import { RINGCENTRAL } from './ringcentral/ringcentral.definition.js';
import { SANDBOX } from './sandbox/sandbox.definition.js';
import { SMPP } from './smpp/smpp.definition.js';
import { TWILIO } from './twilio/twilio.definition.js';

/** Every type of carrier. The sandbox comes first, so that Swagger UI's "Try it out" works as it stands. */
export const CARRIER_DEFINITIONS = [SANDBOX, TWILIO, RINGCENTRAL, SMPP] as const;

export type CarrierType = (typeof CARRIER_DEFINITIONS)[number]['type'];

export const CARRIER_TYPES: readonly CarrierType[] = CARRIER_DEFINITIONS.map(({ type }) => type);

export const CARRIER_OWN_BODY_PATHS = CARRIER_DEFINITIONS.flatMap(({ ownBodyPaths = [] }) => ownBodyPaths);
