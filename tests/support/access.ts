import { afterTest } from './files.ts';
import { ask } from './site.ts';

export const PROXY = 'login: {proxy: {user: X-User, groups: X-Groups, trust: [127.0.0.1]}}';
export const PASSWORD = 'open sesame';
export const SECRETS = {
  FLATLEAF_SESSION_SECRET: 'a-session-secret-of-some-length',
  FLATLEAF_PASSWORD: PASSWORD,
  FLATLEAF_OIDC_SECRET: 'the-client-secret',
};

/** For sites that run in the test's own process. */
export function useSecrets(changes = {}) {
  // Jest gives each test file a copy of it, which the library does not see.
  const { env } = globalThis.requireOutsideSandbox('node:process');
  Object.assign(env, SECRETS, changes);
  afterTest(() => {
    for (const name of Object.keys(SECRETS)) delete env[name];
  });
}

/** The site as the proxy's reader gets it. With no `user`, as the public does. */
export function asReader({ get }, user?: string, groups = '') {
  const own = (path: string, headers = {}) =>
    get(path, { ...(user && { 'X-User': user, 'X-Groups': groups }), ...headers });
  return {
    get: own,
    status: async (path: string) => (await own(path)).status,
    text: async (path: string) => (await own(path)).text,
  };
}

export function cookiesOf({ headers }) {
  return { Cookie: (headers['set-cookie'] ?? []).map((line) => line.split(';')[0]).join('; ') };
}

export function guess(port: number, fields, { base = '', headers = {} } = {}) {
  return ask(port, `${base}/_flatleaf/login`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/x-www-form-urlencoded', ...headers },
    body: String(new URLSearchParams(fields)),
  });
}
