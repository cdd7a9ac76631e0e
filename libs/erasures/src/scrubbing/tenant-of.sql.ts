/** SQL expressions for the tenant of a row that names only an app, a carrier or a key. Each takes the SQL for that id. */
export const TENANT_OF = {
  app: (id: string): string => `(SELECT tenant_id FROM apps WHERE apps.id = ${id} COLLATE "default")`,
  carrier: (id: string): string =>
    `(SELECT tenant_id FROM carriers WHERE carriers.id = ${id} COLLATE "default")`,
  key: (id: string): string => `(
    SELECT coalesce(apps.tenant_id, users.tenant_id) FROM api_keys
    LEFT JOIN apps ON apps.id = api_keys.app_id LEFT JOIN users ON users.id = api_keys.user_id
    WHERE api_keys.id = ${id} COLLATE "default")`,
} as const;
