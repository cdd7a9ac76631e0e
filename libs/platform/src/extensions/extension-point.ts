import type { Type } from '@nestjs/common';

/** One extension point with the providers that serve it, in the order in which they are called. */
export interface ExtensionBinding {
  readonly point: ExtensionPoint<object>;
  readonly providers: readonly Type<object>[];
}

/**
 * Lets a lib call code in a higher layer, which it may not import. The lower lib declares an interface and a point of
 * that type, and asks `ExtensionRegistry` for the providers. Every point and every provider is listed in
 * `libs/extensions/src/extensions.ts`. Where the layers allow a direct call, make a direct call instead.
 */
export class ExtensionPoint<Extension extends object> {
  /** Carries the type for the compiler. It has no value. */
  declare readonly type: Extension;

  constructor(readonly name: string) {}

  /** The compiler checks that each provider implements the point's interface. */
  servedBy(...providers: Type<Extension>[]): ExtensionBinding {
    return { point: this, providers };
  }
}
