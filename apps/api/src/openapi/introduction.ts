export const INTRODUCTION = `
Postern sends and receives texts for your services, through your carriers.

**To send a first text:** press **Authorize** and paste a key. Then open \`POST /v1/sms/send\` and press **Try it out**.

- A key or a login token goes in \`Authorization: Bearer\`. A key may go in \`X-API-Key\` instead.
- An error on \`/v1\` is \`{"error": "..."}\`, with a code for programs in the \`X-Error-Code\` header.
- Every reply has \`X-Request-Id\`. Authenticated ones have \`X-RateLimit-Limit\` and \`X-RateLimit-Remaining\`.
- What lies outside your reach is a 404. If you reach several tenants, name one with \`tenantId\`.
`.trim();

/** The sections of the API reference, in the order in which a newcomer needs them. */
export const TAGS: Readonly<Record<string, string>> = {
  Messages: 'Send texts, and follow them.',
  Bulk: 'One request for many recipients, as JSON or CSV.',
  Verifications: 'Send a one-time code, and check it.',
  Webhooks: 'Signed events at your own addresses, with a log and replay.',
  WebSocket: 'The same events, live.',
  Apps: 'An app is one of your services. It holds keys and webhooks.',
  'API keys': 'Scopes, allowlists, limits and rotation.',
  Carriers: 'The connections that texts leave and arrive by.',
  RingCentral: 'Connect a RingCentral account.',
  'Opt-outs': 'Who must not be sent to.',
  Erasures: "Removing a person's texts and number, or all those of a tenant.",
  Billing: 'Balance, prices, usage and delivery reports.',
  Tenants: 'Sealed spaces for teams or customers.',
  Users: 'The people who sign in, and their roles.',
  Audit: 'Every change, and who made it.',
  Operations: 'Health, metrics and lockouts.',
  'Carrier callbacks': 'Called by carriers, not by you.',
  'Sign-in': 'Logins, two-factor codes and single sign-on.',
  Account: 'Your own profile, logins and personal keys.',
  'Twilio Messaging compatibility': "Twilio's Messaging API, for its SDKs.",
  'Twilio Verify compatibility': "One-time codes for Twilio's SDKs.",
  'Kannel compatibility': "Kannel's sendsms interface.",
  'Jasmin compatibility': "Jasmin's HTTP API.",
  'Swift compatibility': "Keys in the envelopes of Swift's API.",
  'LynSMS compatibility': "Messages and keys in the envelopes of LynSMS's API.",
};
