import { once } from 'node:events';
import { createServer, IncomingMessage, type ServerOptions, ServerResponse } from 'node:http';
import { type AddressInfo, Server, type Socket } from 'node:net';
import type { Express } from 'express';
import type { Logger } from '../base/log.ts';
import { codeOf, InputError, messageOf } from '../base/problem.ts';
import { logAccess } from './access-log.ts';

export interface Listening {
  port: number;
  /** Takes no new connection, finishes the requests under way, and then resolves. */
  stop: () => Promise<void>;
}

/** Sees each request first, and calls `answer` to hand it to the site. */
export type Interceptor = (request: IncomingMessage, response: ServerResponse, answer: () => void) => void;

const IDLE_CHECK_MS = 50;
const LONGEST_STOP_MS = 25_000;

function listenError(error: unknown, host: string, port: number): InputError {
  if (codeOf(error) === 'EADDRINUSE')
    return new InputError(`port ${port} is already in use`, 'Stop what is using it, or choose another with --port.');
  if (codeOf(error) === 'EACCES')
    return new InputError(`this user may not listen on port ${port}`, 'Choose one above 1023 with --port.');
  return new InputError(
    `cannot listen on ${host}:${port} (${codeOf(error) ?? messageOf(error)})`,
    'Give an address of this machine with --host.',
  );
}

/** Express gives each request and response its own prototype, which slows all code that touches them, unless they are born with it. */
function classesFor(app: Express): ServerOptions {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request);
  app.response = Object.setPrototypeOf(Response.prototype, app.response);
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}

export async function listen(
  app: Express,
  host: string,
  port: number,
  { accessLog, intercept, keepAliveSeconds }: { accessLog?: Logger; intercept?: Interceptor; keepAliveSeconds: number },
): Promise<Listening> {
  let stopping = false;
  const server = createServer(
    { ...classesFor(app), keepAliveTimeout: Math.round(keepAliveSeconds * 1000) },
    (request, response) => {
      if (stopping) response.setHeader('Connection', 'close');
      if (accessLog) logAccess(request, response, accessLog);
      if (intercept) intercept(request, response, () => app(request, response));
      else app(request, response);
    },
  );
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw listenError(error, host, port);
  });
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      stopping = true;
      // Node calls a connection idle once its answer is ended, though a slow reader may not have all of it yet.
      const closeIdle = (): void => {
        if ([...sockets].every(({ writableLength }) => writableLength === 0)) server.closeIdleConnections();
      };
      const idle = setInterval(closeIdle, IDLE_CHECK_MS);
      const deadline = setTimeout(() => server.closeAllConnections(), LONGEST_STOP_MS);
      // For the same reason this is not HTTP's own `close`, which ends those connections at once.
      await once(Server.prototype.close.call(server), 'close');
      clearInterval(idle);
      clearTimeout(deadline);
    },
  };
}
