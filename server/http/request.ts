import type { IncomingMessage } from 'node:http';
import type { Request } from 'express';
import { API_SEARCH, decodeAddress, encodeAddress, intoVersion, SEARCH, unspellPage } from '../base/addresses.ts';
import { type Context, enterLanguage } from '../output/rendering/context.ts';
import type { Publisher } from '../output/rendering/publisher.ts';
import { versionAtPath } from '../site/versions/version.ts';

/** All that the site takes from a request. */
export interface ParsedRequest {
  context: Context;
  /** With no language's prefix. `undefined` for a path that is malformed, or outside the site's base. */
  address: string | undefined;
  /** As in `/FR/a`, or `/fr` with no slash. */
  isPrefixMisspelled: boolean;
  query: URLSearchParams;
  /** With its `?`; empty where there is none. */
  rawQuery: string;
}

/** A mount path with a parameter is the visitor's text: it is encoded again, and cannot start another host's URL. */
export function mountOf({ baseUrl = '' }: IncomingMessage & { baseUrl?: string }): string {
  if (baseUrl === '') return '';
  return encodeAddress(decodeAddress(baseUrl) ?? '').replace(/^\/+/, '/');
}

export function parseRequest(request: Request, publisher: Publisher): ParsedRequest {
  const mount = mountOf(request);
  const context = publisher.context(mount, request.socket.localPort);
  // An encoded slash would give one page two addresses.
  const path = /%2f/i.test(request.path) ? undefined : decodeAddress(request.path);
  const base = mount ? '' : (decodeAddress(context.baseUrl.base) ?? '');
  const isUnderBase = path !== undefined && `${path}/`.startsWith(`${base}/`);
  const at = request.url.indexOf('?');
  const rawQuery = at === -1 ? '' : request.url.slice(at);
  const query = new URLSearchParams(rawQuery);
  if (!isUnderBase) return { context, address: undefined, isPrefixMisspelled: false, query, rawQuery };
  const belowBase = path.slice(base.length) || '/';
  const entered = enterLanguage(context, belowBase, query);
  const prefix = belowBase.slice(0, -entered.path.length);
  const isPrefixMisspelled =
    entered.path !== belowBase && (prefix + entered.path !== belowBase || prefix !== prefix.toLowerCase());
  return { context: entered.context, address: entered.path, isPrefixMisspelled, query, rawQuery };
}

/** Where the request is for an older version of the docs, by its path or by `?version=` in search, loads that. */
export async function withVersion(parsed: ParsedRequest, publisher: Publisher): Promise<ParsedRequest> {
  const { context, address, query } = parsed;
  if (address === undefined || context.versions.length === 0) return parsed;
  const isSearch = address === API_SEARCH || unspellPage(address) === SEARCH;
  const asked = isSearch ? query.get('version')?.toLowerCase() : undefined;
  const named = context.versions.find(({ name }) => name.toLowerCase() === asked);
  const version = named ?? versionAtPath(context, address);
  if (!version) return parsed;
  const older = await publisher.enterVersion(version, context);
  return { ...parsed, context: older, address: named ? intoVersion(address, older.index.sections) : address };
}
