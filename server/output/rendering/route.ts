import { type BaseUrl, isExternal, urlOf } from '../../base/addresses.ts';
import type { Asset } from '../../site/model.ts';
import type { Resource } from './resource.ts';

/** What stands at an address. */
export type Route =
  | {
      kind: 'document';
      /** The known parameters that shape it, as a query; `undefined` for a document that must not be kept. */
      variant: string | undefined;
      make: () => Resource | Promise<Resource>;
    }
  /** `to` is an address, or another site's URL. `query` stands in for the request's, and `suffix` follows it. */
  | { kind: 'redirect'; to: string; permanent: boolean; query?: string; suffix?: string }
  | Asset;

export function cachedRoute(
  make: () => Resource | Promise<Resource>,
  parameters: Record<string, string | number | undefined> = {},
): Route {
  const given = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${encodeURIComponent(value)}`],
  );
  return { kind: 'document', variant: given.length > 0 ? `?${given.join('&')}` : '', make };
}

/** For answers to input that has no bounds, which would push real pages out of the cache. */
export function uncachedRoute(make: () => Resource | Promise<Resource>): Route {
  return { kind: 'document', variant: undefined, make };
}

/** Where a redirect sends a request that came with `query`. */
export function locationOf(route: Extract<Route, { kind: 'redirect' }>, baseUrl: BaseUrl, query = ''): string {
  if (isExternal(route.to)) return route.to;
  const suffix = encodeURI(route.suffix ?? '').replaceAll('%25', '%');
  return urlOf(route.to, baseUrl) + (suffix.startsWith('?') ? '' : (route.query ?? query)) + suffix;
}
