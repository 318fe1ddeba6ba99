import { API, API_SEARCH, pathBelow } from '../../base/addresses.ts';
import type { Context } from '../rendering/context.ts';
import { json } from '../rendering/resource.ts';
import { type Route, uncachedRoute } from '../rendering/route.ts';

function refusal(parameter: string, choices: (string | undefined)[]): Route {
  return uncachedRoute(() => json({ error: `${parameter} must be one of ${choices.join(', ')}` }, 400));
}

/** A known `?lang=` or `?version=` has chosen the context by now. A site that has no choice of them passes over it. */
export function unknownEditionRoute(
  { index, versions, older }: Context,
  address: string,
  query: URLSearchParams,
): Route | undefined {
  if (pathBelow(API, address) === undefined) return undefined;
  const lang = query.get('lang')?.toLowerCase();
  if (lang && index.editions.length > 0 && lang !== index.lang?.toLowerCase())
    return refusal(
      'lang',
      index.editions.map((edition) => edition.lang),
    );
  if (address === API_SEARCH && query.get('version') && versions.length > 0 && !older)
    return refusal(
      'version',
      versions.map(({ name }) => name),
    );
  return undefined;
}
