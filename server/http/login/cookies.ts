import type { IncomingMessage } from 'node:http';
import type { Request, Response } from 'express';
import type { Context } from '../../output/rendering/context.ts';

/** Sites under two paths of one host may each have a cookie of this name, so there can be several. */
export function cookiesNamed(name: string, { headers }: IncomingMessage): string[] {
  const pairs = headers.cookie?.split(';').map((pair) => pair.trim()) ?? [];
  return pairs.filter((pair) => pair.startsWith(`${name}=`)).map((pair) => pair.slice(name.length + 1));
}

export interface Cookie {
  name: string;
  /** With none, the cookie is removed. */
  value?: string;
  seconds?: number;
  /** Below the site's base. */
  path?: string;
}

/** With no `url`, only the request can say whether readers come by HTTPS. */
export function isSecure(request: Request, { config }: Context): boolean {
  return config.settings.url?.startsWith('https:') || request.secure || request.get('X-Forwarded-Proto') === 'https';
}

export function setCookie({ name, value, seconds, path = '' }: Cookie, response: Response, context: Context): void {
  // Lax, since a reader who follows a link from a chat must arrive signed in.
  const flags = {
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(response.req, context),
    path: context.baseUrl.base + path || '/',
  } as const;
  if (value === undefined) response.clearCookie(name, flags);
  else response.cookie(name, value, { ...flags, maxAge: seconds && seconds * 1000 });
}
