/**
 * The scopes of an app's primary key. They are written out and not imported, so that a wrong change to the gateway's
 * list fails a test.
 */
export const APP_SCOPES =
  `sms:send sms:bulk sms:read dlr:read balance:read apps:read apps:write keys:read keys:write
  webhooks:read webhooks:write carriers:read carriers:connect`.split(/\s+/);

export const ALL_SCOPES = [
  ...APP_SCOPES,
  ...'carriers:write users:read users:write audit:read keys:verify tenant:manage'.split(' '),
];
