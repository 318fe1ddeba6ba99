import type { IncomingMessage } from 'node:http';
import type { Request } from 'express';
import { API_SEARCH, decodeAddress, encodeAddress, intoVersion, SEARCH, unspellPage } from '../base/addresses.ts';
import { type Context, enterLanguage } from '../output/rendering/context.ts';
import type { Publisher } from '../output/rendering/publisher.ts';
import type { Snapshot } from '../site/snapshot.ts';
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
  /** As the reader's browser has it, with the site's base. */
  url: string;
}

/** A mount path with a parameter is the visitor's text: it is encoded again, and cannot start another host's URL. */
export function mountOf({ baseUrl = '' }: IncomingMessage & { baseUrl?: string }): string {
  if (baseUrl === '') return '';
  return encodeAddress(decodeAddress(baseUrl) ?? '').replace(/^\/+/, '/');
}

/** As the reader's browser has it. A proxy may have taken the start of the path away before the app that mounts us saw it. */
export function requestedUrlOf(request: Request, { baseUrl }: Context): string {
  return mountOf(request) ? baseUrl.base + request.url : request.url;
}

/** As the public's, unless its reader's `snapshot` is given. */
export function parseRequest(request: Request, publisher: Publisher, snapshot?: Snapshot): ParsedRequest {
  const mount = mountOf(request);
  const context = publisher.context(mount, request.socket.localPort, snapshot);
  // An encoded slash would give one page two addresses.
  const path = /%2f/i.test(request.path) ? undefined : decodeAddress(request.path);
  const base = mount ? '' : (decodeAddress(context.baseUrl.base) ?? '');
  const isUnderBase = path !== undefined && `${path}/`.startsWith(`${base}/`);
  const at = request.url.indexOf('?');
  const rawQuery = at === -1 ? '' : request.url.slice(at);
  const query = new URLSearchParams(rawQuery);
  const url = requestedUrlOf(request, context);
  if (!isUnderBase) return { context, address: undefined, isPrefixMisspelled: false, query, rawQuery, url };
  const belowBase = path.slice(base.length) || '/';
  const entered = enterLanguage(context, belowBase, query);
  const prefix = belowBase.slice(0, -entered.path.length);
  const isPrefixMisspelled =
    entered.path !== belowBase && (prefix + entered.path !== belowBase || prefix !== prefix.toLowerCase());
  return { context: entered.context, address: entered.path, isPrefixMisspelled, query, rawQuery, url };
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
