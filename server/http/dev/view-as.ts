// Dev mode shows everything. On a site with `access`, the writer can also view it as any audience, and nobody signs in.

import { LOGIN } from '../../base/addresses.ts';
import type { Context } from '../../output/rendering/context.ts';
import { SIGNED_IN } from '../../settings/access.ts';
import { translator } from '../../settings/locales/translator.ts';
import { ANONYMOUS, OWNER, rulesOf } from '../../site/visibility/audience.ts';
import { cookiesNamed, setCookie } from '../login/cookies.ts';
import { goTo, returnUrlOf, type Visit, type Way } from '../login/way.ts';

const COOKIE = 'flatleaf-view-as';

/** With no `names`, back to everything. */
async function choose(names: string[] | undefined, visit: Visit): Promise<void> {
  const value = names && Buffer.from(names.join('\n')).toString('base64url');
  setCookie({ name: COOKIE, value: value === '' ? '-' : value }, visit.response, visit.context);
  goTo(returnUrlOf(visit.query.get('to'), visit.context), visit);
}

export const viewAs: Way = {
  showsEverything: (request) => cookiesNamed(COOKIE, request).length === 0,
  namesIn(request) {
    const [value = ''] = cookiesNamed(COOKIE, request);
    const names = Buffer.from(value, 'base64url').toString().split('\n').filter(Boolean);
    // A person has their domain too.
    return [...names, ...names.flatMap((name) => /.(@[^@]*)$/.exec(name)?.[1] ?? [])];
  },
  signIn(visit) {
    const as = visit.query.get('as');
    if (as === OWNER.key) return choose(undefined, visit);
    return choose(as === ANONYMOUS.key ? [] : [SIGNED_IN, ...visit.query.getAll('name')], visit);
  },
  signOut: (visit) => choose([], visit),
};

/** The form by which an audience is chosen. `url` is the page's. */
export function viewAsBar(url: string, context: Context): string {
  const { audience, snapshot, baseUrl, config, templates } = context;
  if (!audience) return '';
  const t = translator(config.settings);
  const names = [...new Set(rulesOf(snapshot).flat())].filter((name) => name !== SIGNED_IN);
  const shown = { [OWNER.key]: t('everything'), [ANONYMOUS.key]: t('notSignedIn') }[audience.key];
  return templates.render('dev/view-as', {
    t,
    action: baseUrl.base + LOGIN,
    to: url,
    current: shown ?? [...new Set(audience.names)].join(', '),
    names: names.map((name) => ({ name, isChosen: audience.names.includes(name) })),
  });
}
