import { baseUrlOf } from '../base/addresses.ts';
import { counted, printable } from '../base/log.ts';
import type { Note, Problem } from '../base/problem.ts';
import { surviveStrayErrors } from '../base/work/stray-errors.ts';
import { adviceOnMovingIn } from '../dialects/detect.ts';
import { foreignSyntaxNotes } from '../dialects/foreign-syntax.ts';
import { LiveSite } from '../live/live-site.ts';
import { BrokenSettings } from '../live/load-config.ts';
import { Checker } from '../tools/check/checker.ts';
import { NOT_COMPARED } from '../tools/check/not-compared.ts';
import { type SiteFlags, siteOptions } from './flags.ts';
import { printProblems } from './print.ts';

interface CheckFlags extends SiteFlags {
  json?: boolean;
  strict?: boolean;
  notes?: boolean;
  /** The folder that another tool has built. */
  against?: string;
}

interface Findings {
  problems: Problem[];
  notes: Note[];
  /** Against an old build. People read them in the report, grouped by cause. */
  differences?: Problem[];
  report?: string[];
}

async function findProblems(content: string | undefined, flags: CheckFlags): Promise<Findings> {
  const site = await LiveSite.open(siteOptions(content, flags), { isForReaders: false });
  if (site.current().config.translations.length > 0) await site.readHistory();
  const { config } = site.current();
  const checker = new Checker(site, baseUrlOf(config.settings.url));
  // First, so that a wrong folder is told at once.
  const compared = flags.against
    ? await (await import('../tools/check/against/index.ts')).checkAgainst(checker, flags.against)
    : undefined;
  const { problems, notes } = await checker.checkSite();
  const differences = compared?.problems;
  if (config.project) {
    const report = [...config.project.report(), ...(compared?.report ?? [NOT_COMPARED])];
    return { problems, notes, differences, report };
  }
  const advice = adviceOnMovingIn(config);
  if (advice) console.error(printable(advice));
  const allNotes = [...notes, ...foreignSyntaxNotes(site.snapshotFor('writers'))];
  return { problems, notes: allNotes, differences, report: compared?.report };
}

function ofBrokenSettings(error: unknown): Findings {
  if (error instanceof BrokenSettings) return { problems: error.problems, notes: [] };
  throw error;
}

function countErrors(problems: Problem[]): number {
  return problems.filter(({ severity }) => severity === 'error').length;
}

export async function check(content: string | undefined, flags: CheckFlags): Promise<void> {
  surviveStrayErrors((message) => console.error(printable(message)));
  const { problems, notes, differences = [], report } = await findProblems(content, flags).catch(ofBrokenSettings);
  const all = [...differences, ...problems];
  const errors = countErrors(problems);
  // Programs read the problems from stdout, and take any there for a fault.
  if (!flags.json) printProblems(notes, console.error);
  if (flags.json) console.log(JSON.stringify(flags.notes ? [...all, ...notes] : all, undefined, 2));
  else if (problems.length > 0) {
    printProblems(problems, console.log);
    console.log(`${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}`);
  } else if (process.stdout.isTTY && all.length === 0) console.log('Nothing is wrong.');
  for (const line of report ?? []) (flags.json ? console.error : console.log)(printable(line));
  process.exitCode = (flags.strict ? all.length : countErrors(all)) > 0 ? 1 : 0;
}
