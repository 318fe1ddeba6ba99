// OpenID Connect: the code flow with PKCE.

import * as client from 'openid-client';
import { LOGIN_CALLBACK } from '../../base/addresses.ts';
import type { Logger } from '../../base/log.ts';
import { lazy, memoise } from '../../base/memo.ts';
import { codeOf, isRecord, messageOf } from '../../base/problem.ts';
import { SECRETS } from '../../live/access-guard.ts';
import type { Login } from '../../settings/access.ts';
import { SIGNED_IN } from '../../settings/access.ts';
import type { Reader } from '../../site/visibility/audience.ts';
import { rulesOf } from '../../site/visibility/audience.ts';
import { cookiesNamed, isSecure, setCookie } from './cookies.ts';
import { type Expiring, Sealer } from './sealed.ts';
import { Sessions } from './sessions.ts';
import { afterSigningOut, goTo, returnUrlOf, showPage, type Visit, type Way } from './way.ts';

type OidcSettings = NonNullable<Login['oidc']>;
type Claims = Record<string, unknown>;

/** A sign-in that has been started. */
interface Attempt extends Expiring {
  state: string;
  nonce: string;
  verifier: string;
  to: string;
}

const ATTEMPT_SECONDS = 600;
const PROVIDER_TIMEOUT_SECONDS = 10;
/** In characters. With a longer URL to come back to, the cookie would be too large. */
const LONGEST_RETURN = 2000;

/** At the first sign-in, so that a provider which is down stops no start. A failure is tried again. */
const discover = memoise(async ({ issuer, clientId }: OidcSettings): Promise<client.Configuration> => {
  const secret = process.env[SECRETS.oidc] ?? '';
  // The settings allow plain HTTP only on this machine.
  const execute = issuer.startsWith('http:') ? [client.allowInsecureRequests] : [];
  const authenticate: client.ClientAuth = (server, ...rest) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesPost ? client.ClientSecretPost : client.ClientSecretBasic)(secret)(server, ...rest);
  };
  return client.discovery(new URL(issuer), clientId, secret, authenticate, {
    execute,
    timeout: PROVIDER_TIMEOUT_SECONDS,
  });
});

/** `realm_access.roles` lies inside another claim, and `https://example.com/groups` does not. */
function groupsIn(claims: Claims, name: string): string[] | undefined {
  const nested = name.split('.').reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), claims);
  const groups = claims[name] ?? nested;
  return groups === undefined ? undefined : [groups].flat().filter((group) => typeof group === 'string');
}

/** Many providers let a user type any address. Microsoft Entra says by `xms_edov` that it has checked one. */
function verifiedEmailIn({ email, email_verified: verified, xms_edov: ownsDomain }: Claims): string | undefined {
  const isVerified = ['true', '1'].includes(String(verified ?? ownsDomain));
  return typeof email === 'string' && isVerified ? email : undefined;
}

async function readerOf(
  tokens: Awaited<ReturnType<typeof client.authorizationCodeGrant>>,
  provider: client.Configuration,
  groupsClaim: string,
): Promise<Reader> {
  const claims = tokens.claims() as client.IDToken;
  // Some providers keep these out of the token.
  const lacksSome = claims.email === undefined || groupsIn(claims, groupsClaim) === undefined;
  const asks = lacksSome && provider.serverMetadata().userinfo_endpoint !== undefined;
  const more: Claims = asks ? await client.fetchUserInfo(provider, tokens.access_token, claims.sub) : {};
  return {
    id: claims.sub,
    email: verifiedEmailIn(claims.email === undefined ? more : claims),
    groups: groupsIn(claims, groupsClaim) ?? groupsIn(more, groupsClaim),
  };
}

/** Never the error's cause as a whole, which may hold the provider's answer with its tokens. */
function reasonOf(error: unknown): string {
  const named = isRecord(error) ? (error.error ?? codeOf(error.cause) ?? codeOf(error)) : undefined;
  return messageOf(error) + (typeof named === 'string' && /^\w{1,50}$/.test(named) ? ` (${named})` : '');
}

/** The provider takes only a URL that is registered with it, so the Host header can lead nowhere else. */
function callbackUrlOf({ request, context }: Visit): string {
  const ofRequest = `${isSecure(request, context) ? 'https' : 'http'}://${request.get('Host')}`;
  return (context.config.settings.url ? context.baseUrl.origin : ofRequest) + context.baseUrl.base + LOGIN_CALLBACK;
}

/** Each tab that is signing in has a cookie of its own. */
function cookieNameFor(state: string): string {
  return `flatleaf-login-${state.replace(/\W/g, '').slice(0, 8)}`;
}

export function oidcWay(settings: OidcSettings, siteUrl: string | undefined, clock: () => number, logger: Logger): Way {
  const boundTo = [siteUrl, settings, process.env[SECRETS.oidc]];
  const sessions = new Sessions(boundTo, clock);
  const attempts = new Sealer<Attempt>(process.env[SECRETS.session] ?? '', ['attempt', ...boundTo]);
  const fail = (error: unknown, status: number, to: string, visit: Visit): Promise<void> => {
    logger({ event: 'failure', message: `Signing in with ${settings.issuer} failed: ${reasonOf(error)}` });
    return showPage({ status, message: 'signInFailed', to, offers: 'sign-in' }, visit);
  };

  const noteMissingGroups = lazy(() => {
    const message = `A reader signed in with no claim \`${settings.groupsClaim}\`, and so is in no group. Check \`groupsClaim\` and \`scopes\`.`;
    logger({ event: 'notice', message });
    return true;
  });

  async function begin(to: string, visit: Visit): Promise<void> {
    const provider = await discover(settings);
    const [state, nonce, verifier] = [client.randomState(), client.randomNonce(), client.randomPKCECodeVerifier()];
    // Some providers give groups only for a scope of that name, and others refuse a scope that they do not know.
    const ofGroups =
      provider.serverMetadata().scopes_supported?.filter((scope) => scope === settings.groupsClaim) ?? [];
    const url = client.buildAuthorizationUrl(provider, {
      redirect_uri: callbackUrlOf(visit),
      scope: [...new Set(['openid', 'email', ...(settings.scopes ?? ofGroups)])].join(' '),
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    const value = attempts.seal({
      state,
      nonce,
      verifier,
      to: to.length > LONGEST_RETURN ? '' : to,
      until: clock() + ATTEMPT_SECONDS * 1000,
    });
    setCookie(
      { name: cookieNameFor(state), value, seconds: ATTEMPT_SECONDS, path: LOGIN_CALLBACK },
      visit.response,
      visit.context,
    );
    goTo(url.href, visit);
  }

  async function finish({ state, nonce, verifier }: Attempt, visit: Visit): Promise<void> {
    const provider = await discover(settings);
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier, idTokenExpected: true };
    const tokens = await client.authorizationCodeGrant(
      provider,
      new URL(`${callbackUrlOf(visit)}?${visit.query}`),
      checks,
    );
    const reader = await readerOf(tokens, provider, settings.groupsClaim);
    const namesGroups = rulesOf(visit.context.snapshot)
      .flat()
      .some((name) => name !== SIGNED_IN && !name.includes('@'));
    if (namesGroups && !reader.groups) noteMissingGroups();
    sessions.start(reader, visit.response, visit.context);
  }

  return {
    namesIn: (request) => sessions.namesIn(request),
    signIn(visit) {
      const to = returnUrlOf(visit.query.get('to'), visit.context);
      return begin(to, visit).catch((error) => fail(error, 502, to, visit));
    },
    async callback(visit) {
      const { request, response, context, query } = visit;
      const name = cookieNameFor(query.get('state') ?? '');
      const attempt = cookiesNamed(name, request)
        .map((text) => attempts.open(text))
        .find((own) => own?.state === query.get('state'));
      const to = returnUrlOf(attempt?.to, context);
      // It was begun in another browser, or too long ago. Anyone can cause that, so it is not logged.
      if (!attempt || attempt.until <= clock())
        return showPage({ status: 400, message: 'signInFailed', to, offers: 'sign-in' }, visit);
      setCookie({ name, path: LOGIN_CALLBACK }, response, context);
      await finish(attempt, visit).then(
        () => goTo(to, visit),
        (error) => fail(error, 400, to, visit),
      );
    },
    signOut(visit) {
      sessions.end(visit.response, visit.context);
      return afterSigningOut(visit);
    },
  };
}
