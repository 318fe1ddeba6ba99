import type { IncomingMessage, ServerResponse } from 'node:http';
import express, { type Express, type NextFunction, type Request, type RequestHandler, type Response } from 'express';
import { API, API_POSTS, encodeAddress, HEALTH, HOME, MCP, POSTS, pathBelow, urlOf } from '../base/addresses.ts';
import { messageOf } from '../base/problem.ts';
import type { SiteOptions } from '../live/options.ts';
import { losesMetadata } from '../output/images/original.ts';
import { failurePage, notFoundPage } from '../output/pages/errors.ts';
import type { Context } from '../output/rendering/context.ts';
import type { Publisher } from '../output/rendering/publisher.ts';
import { json, type Resource } from '../output/rendering/resource.ts';
import { locationOf } from '../output/rendering/route.ts';
import { Templates } from '../output/rendering/templates.ts';
import { addressOfRequest, findRouteByPath } from '../output/routes.ts';
import type { Snapshot } from '../site/snapshot.ts';
import { isShutOut } from '../site/visibility/audience.ts';
import { noteSearchMiss } from './access-log.ts';
import { sendAsset } from './assets.ts';
import { ResponseCache } from './cache.ts';
import { BASIC_HEADERS, PRIVATE_HEADERS, withHostHeaders } from './headers.ts';
import type { Door } from './login/index.ts';
import type { Way } from './login/way.ts';
import { asMarkdown, prefersMarkdown } from './negotiation.ts';
import { sendInPieces } from './pieces.ts';
import { mountOf, type ParsedRequest, parseRequest, withVersion } from './request.ts';
import { FinishedResponse } from './response.ts';

type Handle = (request: IncomingMessage, response: ServerResponse, next?: NextFunction) => void;

function redirect(response: Response, status: number, url: string, { audience }: Context): void {
  // An address can be given to another file at any time, so browsers must not remember even a 301.
  const headers = {
    ...BASIC_HEADERS,
    Location: url,
    ...(audience ? PRIVATE_HEADERS : { 'Cache-Control': 'no-cache' }),
    'Content-Length': '0',
  };
  response.writeHead(status, withHostHeaders(response, headers)).end();
}

/**
 * An Express app gives the request and the response its own prototypes, and with them its settings. `app.use` gives the
 * host's back afterwards, but a Router does not.
 */
function restoring(request: IncomingMessage, response: ServerResponse, next: NextFunction): NextFunction {
  const requestPrototype = Object.getPrototypeOf(request);
  const responsePrototype = Object.getPrototypeOf(response);
  return (error?: unknown) => {
    Object.setPrototypeOf(request, requestPrototype);
    Object.setPrototypeOf(response, responsePrototype);
    next(error);
  };
}

/** `url` is as we get it, without the mount. Answers under two mounts differ in their links, and no URL holds a space. */
function cacheKeyOf(mount: string, url: string, { audience }: Snapshot): string {
  const key = mount ? `${mount} ${url}` : url;
  return audience ? `${audience.key} ${key}` : key;
}

/** Docs may stand under /api, where a reader who mistypes should get a page. */
function isAmongDocs(address: string, { index }: Context): boolean {
  return index.docsByAddress.has(API) && pathBelow(API_POSTS, address) === undefined;
}

/** The 404 of an app that mounts us has no link to sign in, and may be cached. So among our own pages we answer it. */
function mayBePrivatePage({ context, address }: ParsedRequest, request: Request): boolean {
  if (!context.audience || address === undefined) return false;
  if (mountOf(request)) return true;
  // Mounted at the app's root, any URL outside our folders may be the app's own.
  const folders = [POSTS, context.index.sections.docs].filter((folder) => folder !== HOME);
  return folders.some((folder) => address === folder || pathBelow(folder, address) !== undefined);
}

/** What dev mode adds to the app. */
export interface DevMode {
  /** They come before the site's own. */
  routes: RequestHandler;
  annotate: (resource: Resource, context: Context, address: string, url: string) => Promise<Resource>;
  /** Lets the writer view the site as any audience. */
  viewAs: Way;
  close: () => void;
}

export function createApp(publisher: Publisher, dev?: DevMode, identify?: SiteOptions['identify']): Express {
  const app = express().disable('x-powered-by').disable('etag').set('query parser', false).set('env', 'production');
  const { site } = publisher;
  const cache = new ResponseCache();
  let door: Door | undefined;
  const loadDoor = async (): Promise<Door> => {
    const { Door } = await import('./login/index.ts');
    door ??= new Door(site, identify, dev?.viewAs);
    return door;
  };
  /** The requests that no other app has passed on to us, and that we must therefore answer. */
  const direct = new WeakSet<IncomingMessage>();
  const finish = async (resource: Resource, { context, address = '', url }: ParsedRequest): Promise<FinishedResponse> =>
    FinishedResponse.from(
      dev ? await dev.annotate(resource, context, addressOfRequest(context, address), url) : resource,
      context.snapshot,
    );

  /** Resolves to whether the site knows the address. */
  async function answer(parsed: ParsedRequest, request: Request, response: Response): Promise<boolean> {
    const { context, address, query, rawQuery } = parsed;
    const found = address === undefined ? undefined : findRouteByPath(context, address, query);
    if (!found || address === undefined) return false;
    const route = prefersMarkdown(request) ? asMarkdown(found, addressOfRequest(context, address), context) : found;
    if (route.kind === 'asset')
      return route.file.storedIn || losesMetadata(route.file, context.config.settings)
        ? sendInPieces(route.file, context, request, response)
        : sendAsset(route.file, context, request, response);
    if (route.kind === 'redirect')
      redirect(response, route.permanent ? 301 : 302, locationOf(route, context.baseUrl, rawQuery), context);
    else if (parsed.isPrefixMisspelled)
      redirect(response, 301, urlOf(addressOfRequest(context, address), context.baseUrl) + rawQuery, context);
    else if (route.variant === undefined) {
      const resource = await route.make();
      if (resource.searchMiss) noteSearchMiss(response, resource.searchMiss);
      await (await finish(resource, parsed)).send(request, response);
    } else {
      const mount = mountOf(request);
      const path = encodeAddress((context.index.sections.prefix ?? '') + address) + route.variant;
      const key = cacheKeyOf(mount, mount ? path : context.baseUrl.base + path, context);
      const make = async (): Promise<FinishedResponse> => finish(await route.make(), parsed);
      const { snapshot } = (context.today ?? context).inEdition();
      await (await cache.getOrMake(snapshot.ofPublic ?? snapshot, key, make)).send(request, response);
    }
    return true;
  }

  if (dev) app.use(dev.routes);

  app.use(async (request, response, next) => {
    const guard = site.current().audience && (door ?? (await loadDoor()));
    const ofToday = parseRequest(request, publisher, guard && (await guard.snapshotFor(request)));
    if (guard) {
      const passOn = direct.has(request) ? undefined : () => next();
      const visit = { request, response, context: ofToday.context.inEdition(), query: ofToday.query, passOn };
      if (await guard.answer(ofToday.address, visit)) return;
    }
    const parsed = await withVersion(ofToday, publisher);
    const { context, address } = parsed;
    const reads = request.method === 'GET' || request.method === 'HEAD';
    // A probe need not know the base path.
    if (reads && (address === HEALTH || request.path === HEALTH)) {
      response.set(withHostHeaders(response, { ...BASIC_HEADERS, 'Cache-Control': 'no-store' })).json({ status: 'ok' });
    } else if (reads && (await answer(parsed, request, response))) return;
    else if (address === MCP && context.config.settings.mcp)
      await (await import('./mcp/index.ts')).answerMcp(request, response, ofToday.context, publisher);
    else if (!direct.has(request) && !(reads && mayBePrivatePage(parsed, request))) next();
    else if (!reads && address !== undefined && findRouteByPath(context, address))
      response.set({ ...BASIC_HEADERS, Allow: 'GET, HEAD' }).sendStatus(405);
    else if (reads && request.path === '/' && context.baseUrl.base)
      redirect(response, 302, urlOf(HOME, context.baseUrl), context);
    else {
      const missing =
        address?.startsWith(`${API}/`) && !isAmongDocs(address, context)
          ? json({ error: 'Not found' }, 404)
          : await notFoundPage(context, address ?? '', parsed.url);
      await (await finish(missing, parsed)).send(request, response);
    }
  });

  app.use(async (error: unknown, request: Request, response: Response, _next: NextFunction) => {
    publisher.site.logger({ event: 'failure', message: `${request.path} could not be made: ${messageOf(error)}` });
    if (response.headersSent) return void response.destroy();
    const { context } = parseRequest(request, publisher);
    // The page would show the site's menus.
    if (isShutOut(context.snapshot)) return void response.set('Cache-Control', 'no-store').sendStatus(500);
    let page: Resource;
    try {
      page = failurePage(context, messageOf(error));
    } catch {
      // The fault is in the owner's templates.
      page = failurePage({ ...context, templates: new Templates() }, messageOf(error));
    }
    await (await FinishedResponse.from(page, context.snapshot)).send(request, response);
  });

  // Express gives each request and response a new prototype, which costs most of the time that a kept answer takes. So
  // those are sent before Express sees the request. This is also the one place that can tell whether an app is above us.
  const entrance = app as Express & { handle: Handle };
  const handle = entrance.handle.bind(app);
  entrance.handle = (request, response, next) => {
    const mayBeCached = !dev && (request.method === 'GET' || request.method === 'HEAD') && !prefersMarkdown(request);
    const current = site.current();
    const own = mayBeCached && (current.audience ? door?.snapshotAtOnce(request) : current);
    const cached = own
      ? cache.get(own.ofPublic ?? own, cacheKeyOf(mountOf(request), request.url ?? '', own))
      : undefined;
    if (cached?.sendIfReady(request, response)) return;
    if (!next) direct.add(request);
    handle(request, response, next && restoring(request, response, next));
  };
  return app;
}
