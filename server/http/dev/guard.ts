import { isIP } from 'node:net';
import type { Request } from 'express';

function hostnameOf(request: Request): string {
  const url = `http://${request.headers.host}`;
  return request.headers.host && URL.canParse(url) ? new URL(url).hostname.replace(/^\[|\]$/g, '') : '';
}

function isLoopback(address: string): boolean {
  return address === '::1' || (isIP(address) !== 0 && /^(::ffff:)?127\./.test(address));
}

function isLocalName(hostname: string): boolean {
  return hostname === 'localhost' || hostname.endsWith('.localhost') || isLoopback(hostname);
}

/**
 * Another site can point its own name at this machine and then read our pages as its own. It cannot do that with
 * `localhost` or with the address that the connection came in on, which is how a phone previews a site.
 */
export function hasOwnHost(request: Request): boolean {
  const hostname = hostnameOf(request);
  const local = request.socket.localAddress?.replace(/^::ffff:/, '');
  return isLocalName(hostname) || hostname === local || hostname === '0.0.0.0';
}

/** From a browser on this machine, not through a proxy, and not on behalf of another site's page. */
export function isLocalWriter(request: Request): boolean {
  const {
    origin,
    host,
    forwarded,
    'x-forwarded-for': forwardedFor,
    'sec-fetch-site': site,
    'sec-fetch-mode': mode,
  } = request.headers;
  const isOwnOrigin =
    origin === undefined
      ? site === undefined || site === 'same-origin' || (mode === 'navigate' && request.method === 'GET')
      : origin === `${request.protocol}://${host}`;
  return (
    isLoopback(request.socket.remoteAddress ?? '') &&
    isLocalName(hostnameOf(request)) &&
    isOwnOrigin &&
    !forwarded &&
    !forwardedFor
  );
}
