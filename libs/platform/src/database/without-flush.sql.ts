/** An SQL expression that lets its statement commit without waiting for the disk. A crash of the database may then undo it. */
export const WITHOUT_FLUSH = `set_config('synchronous_commit', 'off', true)`;
