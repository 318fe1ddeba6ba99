// A comparison as its owner reads it: by cause, each with its fix.

import { groupBy } from '../../../base/group-by.ts';
import { counted } from '../../../base/log.ts';
import type { Problem } from '../../../base/problem.ts';
import { shorten } from '../../../base/text/shorten.ts';
import { SETTINGS_FILE } from '../../../settings/sources.ts';
import type { Comparison } from './compare.ts';
import { causeOf, fixFor } from './fixes.ts';
import type { RevealingCall } from './revealed.ts';
import type { Loss } from './tracer.ts';

const MOST_EXAMPLES = 3;
/** Each of these may be a leak, so more are named. */
const MOST_ADDED = 30;
const ADDED_HINT =
  'If it must stay private, add it to `exclude` in site.yml. If the old build is out of date, build it again.';
const UNANSWERED_HINT =
  'Redirect each to the closest page under `redirects` in site.yml, or put the file into the `public` folder.';

const REVEALED_HINT =
  'To hide it, set `views: _views` in site.yml, and make shortcodes/<its name>.eta in that folder an empty file.';
const TAKEN_HINT = 'Give the page a `slug` of your choice. Its old URL cannot lead to it.';
const LISTS_HINT = 'No text is lost. If other sites link to one, give it a line under `redirects` in site.yml.';

type PlacedLoss = Loss & { file: string };

function describe({ kind, what }: Loss): string {
  const shown = shorten(what, 80);
  if (kind === 'syntax') return `syntax shows: ${shown}`;
  return kind === 'text' || kind === 'code' ? `lost ${kind}: “${shown}”` : `lost ${kind}: ${shown}`;
}

function redirectLine(from: string, to: string): string {
  return `${JSON.stringify(from)}: ${JSON.stringify(to)}`;
}

function allLosses({ pages }: Comparison): PlacedLoss[] {
  return pages.flatMap(({ file, losses }) => losses.map((loss) => ({ ...loss, file })));
}

function allRevealing({ pages }: Comparison): (RevealingCall & { file: string })[] {
  return pages.flatMap(({ file, revealing }) => revealing.map((call) => ({ ...call, file })));
}

/** One for each difference, for programs. Only what would be newly published is an error. */
export function problemsOf(comparison: Comparison): Problem[] {
  const added = comparison.added.map(({ file, address }): Problem => {
    const message = `it would be published at ${address}, and the old build does not have it`;
    return { file, line: 1, severity: 'error', message, hint: ADDED_HINT };
  });
  const unanswered = comparison.unanswered.map(({ path, kind, movedTo }): Problem => {
    if (kind === 'taken')
      return {
        file: SETTINGS_FILE,
        line: 1,
        severity: 'warning',
        message: `the old URL ${path} is Flatleaf's own, so its page is at ${movedTo}`,
        hint: TAKEN_HINT,
      };
    const message = `the old URL ${path} does not answer`;
    const hint = movedTo ? `Add \`${redirectLine(path, movedTo)}\` under \`redirects\`.` : UNANSWERED_HINT;
    return { file: SETTINGS_FILE, line: 1, severity: 'warning', message, hint };
  });
  const lost = allLosses(comparison).map(
    (loss): Problem => ({
      file: loss.file,
      line: loss.line ?? 1,
      severity: 'warning',
      message: describe(loss),
      hint: fixFor([loss]).join('\n'),
    }),
  );
  const revealed = allRevealing(comparison).map(
    ({ file, line, name }): Problem => ({
      file,
      line,
      severity: 'error',
      message: `the content of \`${name}\` would be published, and the old build does not show it`,
      hint: REVEALED_HINT,
    }),
  );
  return [...added, ...revealed, ...unanswered, ...lost];
}

function section(heading: string, examples: string[], fix: string[], most = MOST_EXAMPLES): string[] {
  if (examples.length === 0) return [];
  const more = examples.length > most ? [`and ${examples.length - most} more`] : [];
  const [first, ...rest] = fix;
  return ['', heading, ...[...examples.slice(0, most), ...more, `Fix: ${first}`, ...rest].map((line) => `  ${line}`)];
}

function lossSections(comparison: Comparison): string[] {
  const causes = [...groupBy(allLosses(comparison), causeOf)].map(([cause, losses]) => {
    const firstOfEachPage = [...groupBy(losses, ({ file }) => file).values()].flatMap(([first]) => first ?? []);
    return { cause, losses, firstOfEachPage };
  });
  causes.sort((a, b) => b.firstOfEachPage.length - a.firstOfEachPage.length);
  return causes.flatMap(({ cause, losses, firstOfEachPage }) => {
    const examples = firstOfEachPage.map(
      (loss) => `${loss.file}${loss.line ? `:${loss.line}` : ''}: ${describe(loss)}`,
    );
    return section(`${cause}: ${counted(examples.length, 'page')}`, examples, fixFor(losses));
  });
}

export function reportOf(comparison: Comparison, heading: string): string[] {
  const { added, pages } = comparison;
  const unanswered = comparison.unanswered.filter(({ kind, movedTo }) => !movedTo && kind !== 'list');
  const lists = comparison.unanswered.filter(({ kind }) => kind === 'list');
  const taken = comparison.unanswered.filter(({ kind }) => kind === 'taken');
  const moves = comparison.unanswered.flatMap(({ path, kind, movedTo }) =>
    movedTo && kind !== 'taken' ? redirectLine(path, movedTo) : [],
  );
  const revealing = allRevealing(comparison);
  const whole = pages.filter((page) => page.losses.length + page.revealing.length === 0 && !page.hasMoved).length;
  const total = pages.length + unanswered.filter(({ kind }) => kind === 'page').length;
  return [
    '',
    heading,
    ...section(
      `error: ${counted(added.length, 'file')} would be published that the old build does not have`,
      added.map(({ file, address }) => `${file}, at ${address}`),
      [ADDED_HINT],
      MOST_ADDED,
    ),
    ...section(
      `error: the content of ${counted(revealing.length, 'shortcode')} would be published, and the old build does not show it`,
      revealing.map(({ file, line, name }) => `${file}:${line}: ${name}`),
      [REVEALED_HINT],
      MOST_ADDED,
    ),
    ...section(
      `No answer at ${counted(unanswered.length, 'old URL')}`,
      unanswered.map(({ path }) => path),
      [UNANSWERED_HINT],
      3 * MOST_EXAMPLES,
    ),
    ...(moves.length > 0
      ? [
          '',
          `A new URL: ${counted(moves.length, 'page')}`,
          '  Fix: Add these to site.yml:',
          '    redirects:',
          ...moves.map((line) => `      ${line}`),
        ]
      : []),
    ...section(
      `At a URL that Flatleaf keeps for itself: ${counted(taken.length, 'page')}`,
      taken.map(({ path, movedTo }) => `${path}, now at ${movedTo}`),
      [TAKEN_HINT],
    ),
    ...lossSections(comparison),
    ...section(
      `No answer at ${counted(lists.length, 'old list')} of posts`,
      lists.map(({ path }) => path),
      [LISTS_HINT],
    ),
    '',
    `${whole} of ${counted(total, 'page')} ${total === 1 ? 'is' : 'are'} whole.`,
  ];
}
