import { baseUrlOf } from '../base/addresses.ts';
import { counted, printable } from '../base/log.ts';
import type { Note, Problem } from '../base/problem.ts';
import { surviveStrayErrors } from '../base/work/stray-errors.ts';
import { adviceOnMovingIn } from '../dialects/detect.ts';
import { foreignSyntaxNotes } from '../dialects/foreign-syntax.ts';
import { LiveSite } from '../live/live-site.ts';
import { BrokenSettings } from '../live/load-config.ts';
import { Checker } from '../tools/check/checker.ts';
import { type SiteFlags, siteOptions } from './flags.ts';
import { printProblems } from './print.ts';

async function findProblems(
  content: string | undefined,
  flags: SiteFlags,
): Promise<{ problems: Problem[]; notes: Note[]; report?: string[] }> {
  try {
    const site = await LiveSite.open(siteOptions(content, flags), { onlyReports: true });
    if (site.current().config.translations.length > 0) await site.readHistory();
    const { config } = site.current();
    const { problems, notes } = await new Checker(site, baseUrlOf(config.settings.url)).checkSite();
    if (config.project) return { problems, notes, report: config.project.report() };
    const advice = adviceOnMovingIn(config);
    if (advice) console.error(printable(advice));
    return { problems, notes: [...notes, ...foreignSyntaxNotes(site.snapshotFor('writers'))] };
  } catch (error) {
    if (error instanceof BrokenSettings) return { problems: error.problems, notes: [] };
    throw error;
  }
}

export async function check(
  content: string | undefined,
  flags: SiteFlags & { json?: boolean; strict?: boolean; notes?: boolean },
): Promise<void> {
  surviveStrayErrors((message) => console.error(printable(message)));
  const { problems, notes, report } = await findProblems(content, flags);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  // Programs read the problems from stdout, and take any there for a fault.
  if (!flags.json) printProblems(notes, console.error);
  if (flags.json) console.log(JSON.stringify(flags.notes ? [...problems, ...notes] : problems, undefined, 2));
  else if (problems.length > 0) {
    printProblems(problems, console.log);
    console.log(`${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}`);
  } else if (process.stdout.isTTY) console.log('Nothing is wrong.');
  for (const line of report ?? []) (flags.json ? console.error : console.log)(printable(line));
  process.exitCode = (flags.strict ? problems.length : errors) > 0 ? 1 : 0;
}
