/** A reason why the process or a command cannot start. The operator sees only its message, with no stack trace. */
export class StartError extends Error {}
