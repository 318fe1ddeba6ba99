// The tools as a client is told of them. Their descriptions are read by a model.

import { type CallToolResult, fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { LIMITS } from '../../base/limits.ts';
import { packageInfo } from '../../base/package.ts';
import { InputError } from '../../base/problem.ts';
import type { Choice, Library } from './library.ts';

const COMMON = {
  lang: {
    type: 'string',
    maxLength: 40,
    description: "A language of the site, such as fr. The default is the site's first.",
  },
  version: {
    type: 'string',
    maxLength: 100,
    description: 'An older version of the docs. The default is the current one.',
  },
  page: { type: 'integer', minimum: 1, maximum: 100_000, description: 'For the rest of a long answer, from 2.' },
} as const;
const QUERY = { type: 'string', minLength: 1, maxLength: LIMITS.queryLength, description: 'A few words.' } as const;
const PAGE_URL = {
  type: 'string',
  minLength: 1,
  maxLength: 2000,
  description: 'As search or list gave it, or its path.',
} as const;

const SEARCH = fromJsonSchema<Choice & { query: string }>({
  type: 'object',
  properties: { query: QUERY, ...COMMON },
  required: ['query'],
});
const READ = fromJsonSchema<Choice & { url: string }>({
  type: 'object',
  properties: { url: PAGE_URL, ...COMMON },
  required: ['url'],
});
const LIST = fromJsonSchema<Choice>({ type: 'object', properties: COMMON });

const annotations = { readOnlyHint: true, idempotentHint: true, openWorldHint: false };

/** Any other error's message may name a file on the server, so it goes to the log alone. */
async function resultOf(answer: Promise<string>, library: Library): Promise<CallToolResult> {
  try {
    return { content: [{ type: 'text', text: await answer }] };
  } catch (error) {
    if (!(error instanceof InputError)) library.logFailure(error);
    const text = error instanceof InputError ? `${error.message}. ${error.hint}` : 'The server has failed.';
    return { content: [{ type: 'text', text }], isError: true };
  }
}

export function serverFor(library: Library): McpServer {
  const { title, hasSearch } = library;
  const server = new McpServer(
    { name: 'flatleaf', title, version: packageInfo().version },
    { instructions: library.describe(), capabilities: { tools: { listChanged: false } } },
  );
  if (hasSearch)
    server.registerTool(
      'search',
      {
        description: `Searches ${title}. Gives the best pages, each with its URL and the words that matched.`,
        inputSchema: SEARCH,
        annotations,
      },
      (asked) => resultOf(library.search(asked.query, asked), library),
    );
  server.registerTool(
    'read',
    { description: `Gives one page of ${title} as Markdown.`, inputSchema: READ, annotations },
    (asked) => resultOf(library.read(asked.url, asked), library),
  );
  server.registerTool(
    'list',
    {
      description: `Lists the pages of ${title}: the docs in reading order, and then the rest.`,
      inputSchema: LIST,
      annotations,
    },
    (asked) => resultOf(library.list(asked), library),
  );
  return server;
}
