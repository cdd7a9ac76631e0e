/** Every type of carrier. To add one, give it a folder here and a line in this list: see docs/recipes.md. */

export { HTTP } from './http/http.definition.js';
export { PLIVO } from './plivo/plivo.definition.js';
export { RINGCENTRAL } from './ringcentral/ringcentral.definition.js';
export { SANDBOX } from './sandbox/sandbox.definition.js';
export { SMPP } from './smpp/smpp.definition.js';
export { TELNYX } from './telnyx/telnyx.definition.js';
export { TWILIO } from './twilio/twilio.definition.js';
export { VONAGE } from './vonage/vonage.definition.js';
