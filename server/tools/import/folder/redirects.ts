import { foldAddress, isExternal, parseAddress } from '../../../base/addresses.ts';
import type { Checker } from '../../check/checker.ts';
import { splitUrl } from '../link-marks.ts';
import type { OldContent } from '../model.ts';

/** The new site is asked, so that no line is written for a path that answers, and none leads to what is hidden. */
export async function neededRedirects({ redirects }: OldContent, checker: Checker): Promise<Record<string, string>> {
  const answers = async (path: string): Promise<boolean> => (await checker.find(path))?.found === true;
  const needed = new Map<string, [from: string, to: string]>();
  for (const [from, targets] of redirects) {
    const written = from.replace(/[%#?]/g, encodeURIComponent);
    const key = foldAddress(parseAddress(written));
    if (needed.has(key) || (await answers(from))) continue;
    for (const to of targets) {
      if (!isExternal(to) && !(await answers(splitUrl(to).path))) continue;
      needed.set(key, [written, to]);
      break;
    }
  }
  return Object.fromEntries(needed.values());
}
