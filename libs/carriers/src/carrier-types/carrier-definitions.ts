import * as definitions from '../drivers/index.js';

export type CarrierType = (typeof definitions)[keyof typeof definitions]['type'];

/** These are shown before the others. The sandbox is first, so that Swagger UI's "Try it out" works as it stands. */
const SHOWN_FIRST: readonly CarrierType[] = [
  'sandbox',
  'twilio',
  'ringcentral',
  'smpp',
  'telnyx',
  'vonage',
  'plivo',
];

const rankOf = (type: CarrierType): number =>
  SHOWN_FIRST.includes(type) ? SHOWN_FIRST.indexOf(type) : SHOWN_FIRST.length;

/** The definitions that `drivers/index.ts` lists, in the order in which the API and the console show them. */
export const CARRIER_DEFINITIONS = Object.values(definitions).sort((a, b) => rankOf(a.type) - rankOf(b.type));

export const CARRIER_TYPES: readonly CarrierType[] = CARRIER_DEFINITIONS.map(({ type }) => type);

/** The routes of all drivers whose bodies the server must not read as JSON. */
export const CARRIER_OWN_BODY_PATHS = CARRIER_DEFINITIONS.flatMap(({ ownBodyPaths = [] }) => ownBodyPaths);
