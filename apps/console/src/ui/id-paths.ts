const PATHS_BY_ID_FORMAT: [RegExp, string][] = [
  [/^msg_[0-9a-f]{12}$/, '/messages/'],
  [/^tenant_[0-9a-f]{16}$/, '/tenants/'],
  [/^app_[0-9a-f]{16}$/, '/apps/'],
  [/^car_[0-9a-f]{16}$/, '/carriers/'],
  [/^batch_[0-9a-f]{16}$/, '/messages/batches/'],
  [/^whe_[0-9a-f]{16}$/, '/webhooks/'],
  [/^whd_[0-9a-f]{16}$/, '/webhooks/deliveries/'],
  // A ULID is the id of a key or a user. The screen at /find asks the gateway which.
  [/^[0-9A-HJKMNP-TV-Z]{26}$/, '/find/'],
];

/** Returns the path of the screen about the record that an id names, or undefined if it is not an id. */
export function findPathForId(id: string): string | undefined {
  const screen = PATHS_BY_ID_FORMAT.find(([format]) => format.test(id))?.[1];
  return screen && screen + id;
}
