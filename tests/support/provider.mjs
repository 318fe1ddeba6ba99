// oidc-provider, with a form that asks only for an account's name. Its own pages load fonts from another host.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
process.send(issuer);
const [{ accounts, callbacks, settings, secret }] = await once(process, 'message');

const provider = new Provider(issuer, {
  clients: [{ client_id: 'docs', client_secret: secret, redirect_uris: callbacks }],
  claims: { email: ['email', 'email_verified'], groups: ['groups'], profile: ['name'] },
  features: { devInteractions: { enabled: false } },
  pkce: { required: () => true },
  findAccount: (_context, id) => ({ accountId: id, claims: () => ({ sub: id, ...accounts[id] }) }),
  ...settings,
});

async function interact(request, response) {
  const accountId = new URL(request.url, issuer).searchParams.get('account');
  if (!accountId) {
    response.writeHead(200, { 'Content-Type': 'text/html' });
    return response.end('<link rel="icon" href="data:,"><form><label>Account <input name="account"></label></form>');
  }
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

const answer = provider.callback();
server.on('request', (request, response) =>
  (request.url.startsWith('/interaction/') ? interact : answer)(request, response),
);
process.send('ready');
