import type { IncomingMessage, ServerResponse } from 'node:http';
import { LOGIN, LOGIN_CALLBACK } from '../base/addresses.ts';
import type { Logger, SearchMiss } from '../base/log.ts';

const searchMisses = new WeakMap<ServerResponse, SearchMiss>();

/** It is logged with the request, where there is an access log. */
export function noteSearchMiss(response: ServerResponse, miss: SearchMiss): void {
  searchMisses.set(response, miss);
}

function logSearchMiss(miss: SearchMiss, logger: Logger): void {
  const query = JSON.stringify(miss.query);
  if (miss.total === 0) logger({ event: 'no-results', message: `Search found nothing for ${query}`, ...miss });
  else logger({ event: 'partial-results', message: `Search found no page with every word of ${query}`, ...miss });
}

export function logAccess(request: IncomingMessage, response: ServerResponse, logger: Logger): void {
  const start = performance.now();
  const { method = '', url = '' } = request;
  // A provider's code stands in the query, and so does a password that a script has put in the wrong place.
  const path = [LOGIN, LOGIN_CALLBACK].some((address) => url.includes(address)) ? url.replace(/\?.*/s, '') : url;
  response.once('close', () => {
    const status = response.statusCode;
    const ms = Math.round(performance.now() - start);
    logger({ event: 'request', message: `${method} ${path} ${status} ${ms} ms`, method, path, status, ms });
    const miss = searchMisses.get(response);
    if (miss) logSearchMiss(miss, logger);
  });
}
