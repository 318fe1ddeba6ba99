import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import { EDITOR } from '../../../base/addresses.ts';
import { formatBytes, LIMITS } from '../../../base/limits.ts';
import { codeOf, InputError, isRecord, messageOf } from '../../../base/problem.ts';
import { renderPage } from '../../../output/pages/layout.ts';
import type { Context } from '../../../output/rendering/context.ts';
import type { Publisher } from '../../../output/rendering/publisher.ts';
import { json, type Resource, text } from '../../../output/rendering/resource.ts';
import type { ParsedRequest } from '../../request.ts';
import { FinishedResponse } from '../../response.ts';
import { isLocalWriter } from '../guard.ts';
import { createActions } from './actions.ts';
import { Refusal } from './refusal.ts';
import { editorStrings } from './strings.ts';

// In JSON a character can take six bytes.
const readJson = promisify(express.json({ limit: 6 * LIMITS.fileBytes }));
const readImage = promisify(express.raw({ limit: LIMITS.uploadBytes, type: () => true }));

export function isEditorAddress(address: string): boolean {
  return `${address}/`.startsWith(`${EDITOR}/`);
}

function pluginScripts({ config }: Context): (string | URL)[] {
  return config.plugins.flatMap(({ editorScript }) => editorScript ?? []);
}

function editorPage(context: Context): Resource {
  const words = editorStrings(context.config.settings);
  const scripts = pluginScripts(context).map((_, i) => `${EDITOR}/plugin-${i}.js`);
  return renderPage(
    context,
    'dev/editor',
    { title: words.editor, styles: ['editor.css'], scripts: ['editor.js'], reloads: false },
    { words, pluginScripts: scripts },
  );
}

function refusalOf(error: unknown): Resource {
  if (error instanceof InputError) {
    const { status, details } = error instanceof Refusal ? error : { status: 400, details: {} };
    return json({ error: `${error.message}. ${error.hint}`, ...details }, status);
  }
  const status = isRecord(error) && typeof error.status === 'number' ? error.status : undefined;
  if (status === 413)
    return json({ error: `it is larger than ${formatBytes(LIMITS.uploadBytes)}. Make it smaller.` }, status);
  if (status === undefined && codeOf(error) === undefined) throw error;
  return json(
    {
      error: status
        ? messageOf(error)
        : `the file cannot be read or written (${codeOf(error)}). Check its permissions and the space on the disk.`,
    },
    status ?? 500,
  );
}

export function createEditor(
  publisher: Publisher,
): (parsed: ParsedRequest, request: Request, response: Response) => Promise<void> {
  const actions = createActions(publisher.site, (base) => publisher.context(base));

  async function answer(
    { context, address = '', query }: ParsedRequest,
    request: Request,
    response: Response,
  ): Promise<Resource> {
    if (!isLocalWriter(request))
      return json({ error: 'the editor answers only its own page, on this machine. Open it as localhost.' }, 403);
    const name = address.slice(EDITOR.length + 1);
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    if (method === 'GET' && name === '') return editorPage(context);
    const script = pluginScripts(context).find((_, i) => name === `plugin-${i}.js`);
    if (method === 'GET' && script) return text('text/javascript', readFileSync(script, 'utf8'));
    const action = actions.get(`${method} ${name}`);
    if (!action) return json({ error: 'Not found' }, 404);
    await (name === 'image' ? readImage : readJson)(request, response);
    return json(await action(context, query, request.body));
  }

  return async (parsed, request, response) => {
    const resource = await answer(parsed, request, response).catch(refusalOf);
    await (await FinishedResponse.from(resource, parsed.context.snapshot)).send(request, response);
  };
}
