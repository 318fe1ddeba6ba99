// What must hold before a site with `access` is served. A start, a running site and a new commit all ask this.

import { InputError } from '../base/problem.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import type { Login } from '../settings/access.ts';
import { mayHoldAccess } from '../settings/access.ts';
import type { Config, SiteInput } from '../site/config.ts';
import { accessProblems } from '../site/visibility/access-problems.ts';

export const SECRETS = {
  session: 'FLATLEAF_SESSION_SECRET',
  password: 'FLATLEAF_PASSWORD',
  oidc: 'FLATLEAF_OIDC_SECRET',
};
/** Whoever has a cookie can try secrets on their own machine, as fast as it goes. */
const SHORTEST_SESSION_SECRET = 16;

function checkSecrets({ oidc, proxy }: Login, line: number): void {
  if (proxy) return;
  const missing = [oidc ? SECRETS.oidc : SECRETS.password, SECRETS.session].find((name) => !process.env[name]?.trim());
  const howToMake = 'Make one with `openssl rand -hex 32`, and give every replica the same.';
  if (missing)
    throw new InputError(
      `\`login\` needs the environment variable ${missing}`,
      missing === SECRETS.session ? howToMake : 'Set it where the server is started.',
      line,
    );
  if ((process.env[SECRETS.session] ?? '').length < SHORTEST_SESSION_SECRET)
    throw new InputError(`${SECRETS.session} has fewer than ${SHORTEST_SESSION_SECRET} characters`, howToMake, line);
}

/** Throws an InputError, at a line of site.yml. */
export function guardAccess(config: Config, { isForReaders, needsLogin }: SiteInput): void {
  const { access, login } = config.settings;
  if (!isForReaders) return;
  if (login && !access && !mayHoldAccess(config.text))
    throw new InputError(
      '`login` is set and `access` is not, so every page would be public',
      'Name the private files under `access:`. If there are none, write `access: {}`.',
      lineOfKey(config.text, 'login'),
    );
  if (!access) return;
  const error = accessProblems(config).find(({ severity }) => severity === 'error');
  if (error) throw new InputError(error.message, error.hint, error.line);
  if (!needsLogin) return;
  if (!login)
    throw new InputError(
      '`access` is set, and readers have no way to sign in',
      'Add `login:` with `oidc`, `password` or `proxy`.',
      lineOfKey(config.text, 'access'),
    );
  checkSecrets(login, lineOfKey(config.text, 'login'));
}
