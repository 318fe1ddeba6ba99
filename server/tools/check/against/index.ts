// `flatleaf check --against`. Only that loads this folder.

import type { Problem } from '../../../base/problem.ts';
import type { Checker } from '../checker.ts';
import { compareWithOldBuild } from './compare.ts';
import { OldBuild } from './old-build.ts';
import { problemsOf, reportOf } from './report.ts';

export async function checkAgainst(
  checker: Checker,
  folder: string,
): Promise<{ problems: Problem[]; report: string[] }> {
  const comparison = await compareWithOldBuild(checker, new OldBuild(folder));
  return {
    problems: problemsOf(comparison),
    report: reportOf(comparison, `Compared with ${folder} (--json lists every difference):`),
  };
}
