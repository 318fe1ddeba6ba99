// The faults of `access` that show only against the disk.

import { readdirSync } from 'node:fs';
import path from 'node:path';
import { isNeverRead } from '../../base/file-names.ts';
import { isInside, statOf } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { SIGNED_IN, WHOLE_SITE } from '../../settings/access.ts';
import { type IndexConfig, settingProblem } from '../config.ts';

/** Lets git keep a private folder that has no pages yet, and so lets its rule stay. */
export const KEEPS_FOLDER = '.gitkeep';

/** git keeps no empty folder, so one that is here today would be missing from a clone. */
function holdsAFile(place: string): boolean {
  const stats = statOf(place);
  if (!stats?.isDirectory()) return stats !== undefined;
  const items = readdirSync(place, { withFileTypes: true }).filter(
    ({ name }) => name === KEEPS_FOLDER || !isNeverRead(name),
  );
  return items.some((item) => !item.isDirectory() || holdsAFile(path.join(place, item.name)));
}

function matchesAFile(rule: string, { content = '.', sources }: IndexConfig): boolean {
  const place = path.resolve(content, rule);
  const isRead = sources.some((source) => isInside(source.path, place) || isInside(place, source.path));
  return rule === WHOLE_SITE || (isRead && holdsAFile(place));
}

const LIKELY_SLIP = /,|^(signed.?in|logged.?in|public|everyone|[\w-]+\.(com|org|net|io))$/i;
const HOW_TO_NAME = `Write \`${SIGNED_IN}\`, a domain as '@example.com', and several names in [brackets]. No rule makes a page public again.`;

/** The errors among them keep a site from being served: the pages that a rule was for may now lie elsewhere. */
export function accessProblems(config: IndexConfig): Problem[] {
  const { access, login, versions } = config.settings;
  if (!access && !login) return [];
  if (!access)
    return [
      settingProblem(
        config,
        'warning',
        ['login'],
        'there is no `access`, so every page is public',
        `Add it, with a rule such as \`docs/internal: ${SIGNED_IN}\`.`,
      ),
    ];
  const ofVersions = versions ? ' If older versions have pages there, list the path under `exclude` first.' : '';
  const hint = `Give a file or a folder that the site reads, by its path from site.yml and with no pattern. If you renamed a page, rename its translations too.${ofVersions}`;
  return Object.entries(access).flatMap(([rule, readers]) => {
    if (!matchesAFile(rule, config))
      return settingProblem(config, 'error', ['access', rule], `the rule for ${rule} matches no file`, hint);
    const slip = readers.find((name) => name !== SIGNED_IN && LIKELY_SLIP.test(name));
    if (slip)
      return settingProblem(
        config,
        'warning',
        ['access', rule],
        `\`${slip}\` is read as the name of a group`,
        HOW_TO_NAME,
      );
    if (!login?.password || readers.includes(SIGNED_IN)) return [];
    return settingProblem(
      config,
      'warning',
      ['access', rule],
      `a shared password cannot tell readers apart, so nobody can read ${rule}`,
      `Write \`${SIGNED_IN}\`, or sign in by \`oidc\` or \`proxy\`.`,
    );
  });
}
