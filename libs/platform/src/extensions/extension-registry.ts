import type { ModuleRef } from '@nestjs/core';
import { type ExtensionBinding, ExtensionPoint } from './extension-point.js';

/**
 * Hands out the providers that `libs/extensions/src/extensions.ts` lists for an extension point. They exist only once
 * Nest has built every module, so ask for them in a method and never in a constructor.
 */
export class ExtensionRegistry {
  private readonly resolved = new Map<ExtensionPoint<object>, readonly object[]>();

  constructor(
    private readonly modules: ModuleRef,
    private readonly bindings: readonly ExtensionBinding[],
  ) {}

  /** Returns the point's providers in their listed order, which is the same in every process. */
  all<Extension extends object>(point: ExtensionPoint<Extension>): readonly Extension[] {
    let providers = this.resolved.get(point);
    if (!providers) {
      const binding = this.bindings.find((each) => each.point === point);
      if (!binding) throw new Error(`The list of extensions lacks ${point.name}`);
      providers = binding.providers.map((type) => this.modules.get(type, { strict: false }));
      this.resolved.set(point, providers);
    }
    return providers as readonly Extension[];
  }

  /** Returns the provider of a point that has exactly one. */
  one<Extension extends object>(point: ExtensionPoint<Extension>): Extension {
    const [provider, another] = this.all(point);
    if (!provider || another) throw new Error(`${point.name} must have exactly one provider`);
    return provider;
  }
}
