/** A sandbox has no settings. Validating against a class with no fields refuses every field that is given. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it is empty on purpose
export class SandboxConfig {}
