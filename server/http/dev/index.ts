import type { RequestHandler } from 'express';
import { RELOAD_EVENTS } from '../../base/addresses.ts';
import type { Publisher } from '../../output/rendering/publisher.ts';
import type { DevMode } from '../app.ts';
import { parseRequest } from '../request.ts';
import { createEditor, isEditorAddress } from './editor/routes.ts';
import { hasOwnHost } from './guard.ts';
import { withOverlay } from './overlay.ts';
import { Reloads } from './reload.ts';
import { viewAs } from './view-as.ts';

export function createDevMode(publisher: Publisher): DevMode {
  const reloads = new Reloads(publisher.site);
  const editor = createEditor(publisher);
  const routes: RequestHandler = async (request, response, next) => {
    if (!hasOwnHost(request)) {
      response
        .status(403)
        .type('txt')
        .send('Dev mode shows drafts, so it answers only as localhost or by the IP address of this machine.\n');
      return;
    }
    const parsed = parseRequest(request, publisher);
    if (parsed.address === RELOAD_EVENTS) return reloads.add(response);
    // The page's script reads this, and so notices a change that came before it began to listen.
    response.setHeader('Server-Timing', `flatleaf;desc="${reloads.version}"`);
    return isEditorAddress(parsed.address ?? '') ? editor(parsed, request, response) : next();
  };
  return { routes, annotate: (...page) => withOverlay(publisher.site, ...page), viewAs, close: () => reloads.close() };
}
