import type { IncomingMessage } from 'node:http';
import Negotiator from 'negotiator';
import { markdownMakerOf } from '../output/agents/markdown.ts';
import type { Context } from '../output/rendering/context.ts';
import type { Route } from '../output/rendering/route.ts';

/** Among equals the first that the reader names wins. No browser names Markdown, so theirs is never parsed. */
export function prefersMarkdown(request: IncomingMessage): boolean {
  const mayPrefer = /markdown/i.test(request.headers.accept ?? '');
  return (
    mayPrefer &&
    new Negotiator(request)
      .mediaType(['text/html; charset=utf-8', 'text/markdown; charset=utf-8'])
      ?.includes('markdown') === true
  );
}

/** The page's Markdown in place of `route`, where it has any. */
export function asMarkdown(route: Route, address: string, context: Context): Route {
  const make = route.kind === 'document' && markdownMakerOf(address, context);
  // No URL holds a space, so no other answer is kept under this name.
  return make
    ? { kind: 'document', variant: ' as Markdown', make: async () => ({ ...(await make()), isNegotiated: true }) }
    : route;
}
