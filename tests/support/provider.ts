// A real OpenID Connect provider on loopback. It runs in a process of its own, as the site's would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { SECRETS } from './access.ts';
import { ROOT } from './command.ts';
import { afterTest } from './files.ts';

/** `accounts` has each one's claims by its name. Gives the issuer's URL, and a function that starts to take `callbacks`. */
export async function startProvider(accounts: Record<string, object>) {
  const child = spawn(process.execPath, [`${ROOT}tests/support/provider.mjs`], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  afterTest(() => child.kill('SIGKILL'));
  const [issuer] = await once(child, 'message');
  return {
    issuer,
    async register(callbacks: string[], settings = {}) {
      child.send({ accounts, callbacks, settings, secret: SECRETS.FLATLEAF_OIDC_SECRET });
      await once(child, 'message');
    },
  };
}
