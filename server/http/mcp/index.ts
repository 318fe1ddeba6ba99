// The Model Context Protocol over HTTP. Each request gets a server of its own, so nothing is kept between two.

import { createMcpHandler } from '@modelcontextprotocol/server';
import express, { type Request, type Response } from 'express';
import { LIMITS } from '../../base/limits.ts';
import { isRecord } from '../../base/problem.ts';
import type { Context } from '../../output/rendering/context.ts';
import type { Publisher } from '../../output/rendering/publisher.ts';
import { BASIC_HEADERS, withHostHeaders } from '../headers.ts';
import { Library } from './library.ts';
import { serverFor } from './tools.ts';

const HEADERS = { ...BASIC_HEADERS, 'Cache-Control': 'private, no-store' };
const [PARSE_ERROR, INVALID_REQUEST] = [-32700, -32600];
const SILENT = { debug() {}, info() {}, warn() {}, error() {} };
const readJson = express.json({ limit: LIMITS.mcpRequestBytes });

function refuse(response: Response, status: number, message: string, code = INVALID_REQUEST): void {
  response.status(status).json({ jsonrpc: '2.0', id: null, error: { code, message } });
}

/** The protocol asks for this, so that no other site's page can use its visitor's cookie or network. */
function isFromOtherSite(request: Request, { baseUrl }: Context): boolean {
  const origin = request.get('Origin');
  return origin !== undefined && origin !== baseUrl.origin && URL.parse(origin)?.host !== request.get('Host');
}

function asFetchRequest(request: Request, { baseUrl }: Context): globalThis.Request {
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new globalThis.Request(baseUrl.origin, { method: request.method, headers });
}

/** `context` is the reader's own. */
export async function answerMcp(
  request: Request,
  response: Response,
  context: Context,
  publisher: Publisher,
): Promise<void> {
  response.set(withHostHeaders(response, HEADERS));
  if (request.method !== 'POST')
    return refuse(response.set('Allow', 'POST'), 405, 'Give this URL to an MCP client, which sends POST.');
  if (isFromOtherSite(request, context)) return refuse(response, 403, 'Pages of other sites may not ask.');
  if (!request.is('json')) return refuse(response, 415, 'Send application/json.');
  const failure = await new Promise((resolve) => readJson(request, response, resolve));
  if (isRecord(failure) && failure.status === 413) return refuse(response, 413, 'The request is too large.');
  if (failure) return refuse(response, 400, 'The request is not JSON.', PARSE_ERROR);
  // A batch would multiply the size of the answer, and neither revision has them.
  if (!isRecord(request.body)) return refuse(response, 400, 'Send one message at a time.');

  const library = new Library(context, publisher);
  // With no subscriptions, every answer ends.
  const handler = createMcpHandler(() => serverFor(library), {
    responseMode: 'json',
    maxSubscriptions: 0,
    logger: SILENT,
  });
  try {
    const answer = await handler.fetch(asFetchRequest(request, context), { parsedBody: request.body });
    const body = Buffer.from(await answer.arrayBuffer());
    response
      .status(answer.status)
      .type(answer.headers.get('Content-Type') ?? 'json')
      .end(body);
  } finally {
    await handler.close();
  }
}
