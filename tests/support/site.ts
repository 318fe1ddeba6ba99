import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, request } from 'node:http';
import { createSite, type LogEvent, type SiteOptions } from '../../server/index.ts';
import { afterTest, type Files, makeFolder, writeFiles } from './files.ts';

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
}

/** Sends the path exactly as given, which fetch would not. */
export function ask(
  port: number,
  path: string,
  { method = 'GET', headers = {}, body = undefined as unknown } = {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port,
      method,
      headers,
      agent: false,
      path: path.replace(/[^!-~]+/gu, encodeURI),
    };
    request(options, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
    })
      .on('error', reject)
      .end(body);
  });
}

export async function listenTo(app) {
  const server = createServer(app);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => {
    server.closeAllConnections();
    server.close();
  });
  const { port } = server.address();
  const get = (path: string, headers = {}) => ask(port, path, { headers });
  return {
    port,
    origin: `http://127.0.0.1:${port}`,
    get,
    status: async (path: string) => (await get(path)).status,
    text: async (path: string) => (await get(path)).text,
    json: async (path: string) => JSON.parse((await get(path)).text),
    article: async (path: string) => /<article>.*<\/article>/s.exec((await get(path)).text)?.[0],
  };
}

export async function serveFolder(folder: string, options: SiteOptions = {}) {
  const log: LogEvent[] = [];
  const site = await createSite({ content: folder, logger: (event) => log.push(event), ...options });
  afterTest(() => site.close());
  return { site, folder, log, write: (files: Files) => writeFiles(folder, files), ...(await listenTo(site.app)) };
}

/** A real site on real files, on a port of its own. */
export function serve(files: Files, options: SiteOptions = {}) {
  return serveFolder(makeFolder(files), options);
}

export function brief(problems) {
  return problems.map(({ file, line, severity }) => `${file}:${line} ${severity}`);
}

export function hrefsIn(html: string) {
  return [...html.matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'));
}
