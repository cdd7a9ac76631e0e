import { Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';

type Provider<Extension> = new (...dependencies: never[]) => Extension;

/**
 * How a lower lib uses a higher one without importing it. The lower lib declares an interface and a point
 * of that type; a provider in the higher lib is decorated with `@Extends(point)`.
 *
 * Nest finds providers in the order of module imports, which differs between the API and a worker. A point whose
 * providers take locks therefore declares an `order` of named places, and each provider names its place.
 */
export class ExtensionPoint<Extension extends object, Place extends string = never> {
  declare readonly type: Extension;
  readonly mark = DiscoveryService.createDecorator<{ rank: number }>();

  constructor(
    readonly name: string,
    readonly order: readonly Place[] = [],
  ) {}
}

/** Offers a provider at an extension point. The compiler checks that it fits, and that it names a place if it must. */
export function Extends<Extension extends object, Place extends string = never>(
  point: ExtensionPoint<Extension, Place>,
  ...[place]: [Place] extends [never] ? [] : [place: NoInfer<Place>]
): (provider: Provider<Extension>) => void {
  const rank = point.order.findIndex((each) => each === place);
  return (provider) => void point.mark({ rank })(provider);
}

/** Finds the providers at a point. They exist only once all are built, so do not ask in a constructor. */
@Injectable()
export class ExtensionRegistry {
  private readonly found = new Map<object, readonly object[]>();

  constructor(private readonly discovery: DiscoveryService) {}

  /** In the point's declared order, if it has one. */
  all<Extension extends object>(point: ExtensionPoint<Extension, string>): readonly Extension[] {
    let providers = this.found.get(point);
    if (!providers) {
      const ranked = this.discovery.getProviders({ metadataKey: point.mark.KEY }).map((wrapper) => ({
        provider: wrapper.instance as object,
        rank: this.discovery.getMetadataByDecorator(point.mark, wrapper)?.rank ?? 0,
      }));
      if (point.order.length > 0 && new Set(ranked.map(({ rank }) => rank)).size < ranked.length) {
        throw new Error(`Two providers of ${point.name} name the same place in its order`);
      }
      providers = ranked.sort((a, b) => a.rank - b.rank).map(({ provider }) => provider);
      this.found.set(point, providers);
    }
    return providers as readonly Extension[];
  }

  one<Extension extends object>(point: ExtensionPoint<Extension>): Extension {
    const [provider] = this.all(point);
    if (!provider) throw new Error(`No module provides ${point.name}`);
    return provider;
  }
}
