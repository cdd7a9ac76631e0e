// Generated from openapi.json by `npm run generate`.

/** The POST routes that heed `Idempotency-Key`. */
export const IDEMPOTENT_POSTS = [
  '/v1/sms/send',
  '/v1/sms/bulk',
  '/v1/tenants/{tenantId}/top-ups',
] as const;

/** The routes that answer in pages, and the field of a page that holds its rows. */
export const LIST_FIELDS = {
  '/v1/sms/messages': 'messages',
  '/v1/delivery-reports': 'reports',
  '/v1/apps': 'apps',
  '/v1/tenants': 'tenants',
  '/v1/carriers': 'carriers',
  '/v1/numbers': 'numbers',
  '/v1/erasures': 'erasures',
  '/v1/sms/batches': 'batches',
  '/v1/api-keys': 'apiKeys',
  '/v1/users': 'users',
  '/v1/webhook-endpoints': 'endpoints',
  '/v1/webhook-deliveries': 'deliveries',
  '/v1/ledger': 'entries',
  '/v1/opt-outs': 'optOuts',
  '/v1/audit': 'entries',
} as const;
