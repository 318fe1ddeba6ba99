import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ignore from 'ignore';
import { EXPORT_MARKER } from '../../../base/file-names.ts';
import { statOf } from '../../../base/paths.ts';

/** The folder for exports. One that the owner uses for something else must be neither ignored nor exported to. */
export function exportFolderIn(root: string): string {
  const isFree = (name: string): boolean =>
    !statOf(path.join(root, name)) || statOf(path.join(root, name, EXPORT_MARKER)) !== undefined;
  return isFree('site') ? 'site' : 'flatleaf-site';
}

/** Whether the rules already do what a pattern would. It names one path, such as `/site/` or `!/a.tgz`. */
function isInForce(pattern: string, rules: string): boolean {
  const isIgnored = ignore()
    .add(rules)
    .ignores(pattern.replace(/^!?\/?/, ''));
  return pattern.startsWith('!') ? !isIgnored : isIgnored;
}

/** Adds the patterns that are still needed to the end of `.gitignore`, which need not exist, and gives those. */
export function extendGitignore(root: string, patterns: string[]): string[] {
  const file = path.join(root, '.gitignore');
  const rules = statOf(file) ? readFileSync(file, 'utf8') : '';
  const missing = patterns.filter((pattern) => !isInForce(pattern, rules));
  if (missing.length === 0) return [];
  const lineEnd = rules.includes('\r\n') ? '\r\n' : '\n';
  const endOfLastLine = rules === '' || rules.endsWith('\n') ? '' : lineEnd;
  appendFileSync(file, endOfLastLine + missing.map((pattern) => pattern + lineEnd).join(''));
  return missing;
}
