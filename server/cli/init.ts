import path from 'node:path';
import { printable } from '../base/log.ts';
import { labelOf, statOf } from '../base/paths.ts';
import { InputError } from '../base/problem.ts';
import { dayAt } from '../content/header/dates.ts';
import { createFile } from '../content/write.ts';
import { type Starter, starterFiles } from '../tools/authoring/starter-site.ts';

const NAMES: Record<Starter, string> = { blog: 'a blog', docs: 'a docs site', both: 'a site with docs and a blog' };

/** Writes `<folder>/content`, which is what the other commands look for. It asks nothing, since scripts run it too. */
export function init(folder = '.', { kind }: { kind?: Starter }): void {
  const content = path.resolve(folder, 'content');
  const label = labelOf(content, undefined);
  const files = starterFiles(kind ?? 'both', dayAt(Date.now(), 'UTC'));
  if (['posts', 'docs', ...Object.keys(files)].some((name) => statOf(path.join(content, name)))) {
    throw new InputError(`${label} already holds a site`, 'Run `npx flatleaf dev` to see it, or name another folder.');
  }
  for (const [name, text] of Object.entries(files)) createFile(path.join(content, name), text);
  const argument =
    label === 'content' ? '' : ` ${/^[\w./-]+$/.test(label) ? label : `'${label.replaceAll("'", "'\\''")}'`}`;
  console.log(printable(`Made ${NAMES[kind ?? 'both']} in ${label}. See it with:\n\n  npx flatleaf dev${argument}`));
  if (!kind)
    console.log('\nFor only one of the two, use `flatleaf init --kind blog` or `--kind docs` in a new folder.');
}
