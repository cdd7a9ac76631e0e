/** Tells an erasure where the audit log can hold a phone number. It has the shape of the erasures lib's `ScrubbedTable`. */
export const AUDIT_DETAILS = {
  table: 'audit_entries',
  tenantId: 'tenant_id',
  columns: { details: 'jsonb' },
} as const;
