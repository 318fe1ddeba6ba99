// What a dialect has understood and what it has not, for the report of `check`.
import type { Problem } from '../../base/problem.ts';

export type Place = Pick<Problem, 'file' | 'line'>;

const MOST_PROBLEMS = 200;

export class Findings {
  readonly problems: Problem[] = [];
  readonly understoodCounts = new Map<string, number>();
  readonly understoodSettings = new Set<string>();
  /** Each with its first place. */
  readonly unknowns = new Map<string, Place & { count: number }>();
  /** Settings that may hide pages and cannot be understood, each with why and where. */
  readonly doubts = new Map<string, Place & { what: string; reason: string }>();
  private readonly pending: (() => void)[] = [];

  /** The sum of several. */
  static of(parts: Findings[]): Findings {
    const sum = new Findings();
    for (const part of parts) {
      for (const finish of part.pending.splice(0)) finish();
      for (const [what, count] of part.understoodCounts) sum.understood(what, count);
      for (const key of part.understoodSettings) sum.understoodSetting(key);
      for (const [what, { count, ...place }] of part.unknowns) sum.unknown(what, place, count);
    }
    return sum;
  }

  understood(what: string, count = 1): void {
    this.understoodCounts.set(what, (this.understoodCounts.get(what) ?? 0) + count);
  }

  understoodSetting(key: string): void {
    this.understoodSettings.add(key);
  }

  unknown(what: string, place: Place, count = 1): void {
    const known = this.unknowns.get(what) ?? { ...place, count: 0 };
    this.unknowns.set(what, { ...known, count: known.count + count });
  }

  /** Call while the dialect opens, so that a start can be refused before anything is served. */
  doubt(what: string, reason: string, place: Place): void {
    if (this.doubts.has(`${what} ${reason}`)) return;
    this.doubts.set(`${what} ${reason}`, { ...place, what, reason });
    this.unknown(`the setting ${what.replaceAll('`', '')}`, place);
  }

  /** Once, however often it is met. */
  warn(message: string, hint: string, place: Place, severity: Problem['severity'] = 'warning'): void {
    const isSame = (other: Problem): boolean =>
      other.message === message && other.file === place.file && other.line === place.line;
    if (this.problems.length < MOST_PROBLEMS && !this.problems.some(isSame))
      this.problems.push({ ...place, severity, message, hint });
  }

  /** For what can be told only when all else is done. */
  onReport(finish: () => void): void {
    this.pending.push(finish);
  }
}
