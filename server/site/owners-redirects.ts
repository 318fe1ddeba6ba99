import {
  foldAddress,
  isExternal,
  isReserved,
  parseAddress,
  pathOf,
  splitPageAddress,
  unspellPage,
} from '../base/addresses.ts';
import { listWithFeedAt } from './blogs.ts';
import { type IndexConfig, settingProblem } from './config.ts';
import { editionAtPath } from './languages/editions.ts';
import { resolveSettingLink } from './links.ts';
import type { Redirect, SiteIndex } from './model.ts';
import { baseUrlFor, isPage } from './page-addresses.ts';
import { mayBeInVersion } from './versions/version.ts';

/** Adds the `redirects` setting. Each leads to its end in one step, and none to what is hidden or absent. */
export function addOwnersRedirects(index: SiteIndex, config: IndexConfig, moved: Record<string, string> = {}): void {
  const { redirects } = config.settings;
  const written = [...Object.entries(redirects), ...Object.entries(moved)];
  const targets = new Map(written.toReversed().map(([from, to]) => [foldAddress(parseAddress(from)), to]));
  const isServed = (path: string): boolean => {
    const { edition, path: address } = editionAtPath(index, path);

    return (
      listWithFeedAt(address, edition) !== undefined ||
      isPage(edition, address) ||
      index.assets.has(foldAddress(address)) ||
      isReserved(address, index.sections)
    );
  };

  // A list may have fewer pages than it had. Such a redirect counts only while the page is not there.
  const isNumberedPage = (path: string): boolean => {
    const { edition, path: address } = editionAtPath(index, path);
    const { page } = splitPageAddress(address);
    // In another language a redirect would come before the page, which only the first can spare.
    return (
      (edition === index ? page !== undefined : page === 1) &&
      !index.articles.has(address) &&
      !index.docsByAddress.has(address)
    );
  };

  const follow = (target: string, passed: string[]): Pick<Redirect, 'to' | 'suffix'> | undefined => {
    if (isExternal(target))
      return URL.canParse(target) && /^https?:/i.test(target) ? { to: new URL(target).href } : undefined;
    const { address, suffix, edition } = resolveSettingLink(index, config, target);
    if (edition) return { to: pathOf(address, baseUrlFor(edition, config, { origin: '', base: '' })), suffix };
    if (isServed(address) || mayBeInVersion(address, index, config)) return { to: address, suffix };
    const next = passed.includes(address) ? undefined : targets.get(foldAddress(address));
    return next === undefined ? undefined : follow(next, [...passed, address]);
  };

  for (const [from, to] of written) {
    const address = parseAddress(from);
    const folded = foldAddress(address);
    const end = follow(to, []);
    const report = (severity: 'error' | 'warning', message: string, hint: string): void => {
      // The owner cannot mend what a dialect has worked out.
      if (redirects[from] === to)
        index.problems.push(settingProblem(config, severity, ['redirects', from], message, hint));
    };
    if (!end) {
      report(
        'error',
        `the redirect from ${from} leads to ${to}, where there is nothing that readers can see`,
        "Give a published page's path or file, or a full URL.",
      );
    } else if (
      (isServed(folded) && !isNumberedPage(folded)) ||
      (index.redirects.has(folded) && index.redirects.get(folded)?.to !== end.to)
    ) {
      // Another spelling of a page's own address leads there anyway.
      if (unspellPage(folded) !== end.to)
        report(
          'warning',
          `${from} is in use, so it is not redirected`,
          'Remove this line, or move the page at that URL.',
        );
    } else index.redirects.set(folded, { kind: 'redirect', address, ...end });
  }
}
