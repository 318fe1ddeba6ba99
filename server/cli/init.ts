import { readdirSync } from 'node:fs';
import path from 'node:path';
import { EDITOR } from '../base/addresses.ts';
import { printable } from '../base/log.ts';
import { labelOf, statOf } from '../base/paths.ts';
import { InputError } from '../base/problem.ts';
import { createFile } from '../content/write.ts';
import { detectDialect } from '../dialects/detect.ts';
import { SETTINGS_FILE } from '../settings/sources.ts';
import { type DeploymentReport, writeDeployment } from '../tools/authoring/deployment/deployment.ts';
import { exportFolderIn, extendGitignore } from '../tools/authoring/deployment/gitignore.ts';
import { DEPLOYMENT_HOSTS, type DeploymentHost } from '../tools/authoring/deployment/hosts.ts';
import { type Starter, starterFiles } from '../tools/authoring/starter-site.ts';
import { USUAL_PORT } from './flags.ts';
import { shellWord } from './print.ts';

const NAMES: Record<Starter, string> = { blog: 'a blog', docs: 'a docs site', both: 'a site with docs and a blog' };

function say(lines: string[]): void {
  console.log(printable(lines.join('\n')));
}

/** The content folder of the site that `root` already has, from `root`. */
function existingContentIn(root: string): '.' | 'content' | undefined {
  const content = path.join(root, 'content');
  if (statOf(path.join(content, SETTINGS_FILE))) return 'content';
  if (statOf(path.join(root, SETTINGS_FILE))) return '.';
  const dialect = detectDialect(root);
  if (dialect)
    throw new InputError(
      `${labelOf(root, undefined)} is another tool's project, and has no ${SETTINGS_FILE}`,
      `Write \`from: ${dialect}\` into a ${SETTINGS_FILE} there, and run this again.`,
    );
  const hasFiles = statOf(content)?.isDirectory() && readdirSync(content).some((name) => !name.startsWith('.'));
  return hasFiles ? 'content' : undefined;
}

/** The machine's zone is the best guess at the writer's. */
function machineZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  // A `TZ` that names no zone gives none, or `Etc/Unknown`.
  return timeZone && timeZone !== 'Etc/Unknown' ? timeZone : 'UTC';
}

function writeStarter(root: string, kind: Starter): void {
  const content = path.join(root, 'content');
  const label = labelOf(content, undefined);
  const files = starterFiles(kind, Date.now(), machineZone());
  if (['posts', 'docs', ...Object.keys(files)].some((name) => statOf(path.join(content, name)))) {
    throw new InputError(
      `${label} already holds a site`,
      'Run `npx flatleaf dev` to see it, or name another folder. To add a deployment, give --host and no --kind.',
    );
  }
  for (const [name, text] of Object.entries(files)) createFile(path.join(content, name), text);
  say([`Made ${NAMES[kind]} in ${label}.`]);
}

function firstSteps(root: string, kind: Starter | undefined, host: DeploymentHost | undefined): string[] {
  const folder = labelOf(root, undefined);
  const content = labelOf(path.join(root, 'content'), undefined);
  const isHere = folder === '.';
  const [usualHost, ...otherHosts] = DEPLOYMENT_HOSTS;
  const blogSteps = [
    `Start a post:\n  npx flatleaf new "A title"${isHere ? '' : ` --content ${shellWord(content)}`}`,
    `For a cover or a scheduled post, see the top of the file in ${content}/posts.`,
  ];
  const hostStep = `Put it online (or with ${otherHosts.join(', ')}):\n  npx flatleaf init${isHere ? '' : ` ${shellWord(folder)}`} --host ${usualHost}`;
  return [
    `See it, and write in the editor at http://127.0.0.1:${USUAL_PORT}${EDITOR} while this runs:\n  npx flatleaf dev${isHere ? '' : ` ${shellWord(content)}`}`,
    `Set its title and logo in ${content}/${SETTINGS_FILE}.`,
    ...(kind === 'docs' ? [] : blogSteps),
    ...(host ? [] : [hostStep]),
  ];
}

function printSteps(heading: string, steps: string[]): void {
  say(['', heading, ...steps.map((step, i) => `  ${i + 1}. ${step.replaceAll('\n', '\n     ')}`)]);
}

function printFiles({ written, kept }: DeploymentReport): void {
  if (written.length > 0) say([`Wrote ${written.join(', ')}.`]);
  for (const { label, ours } of kept)
    say([
      `Kept your ${label} as it is. Compare it with what a new one would hold:`,
      '',
      ours.replace(/^(?=.)/gm, '    '),
    ]);
}

/** Writes `<folder>/content`, which is what the other commands look for. It asks nothing, since scripts run it too. */
export function init(folder = '.', { kind, host }: { kind?: Starter; host?: DeploymentHost }): void {
  const root = path.resolve(folder);
  const existing = host && !kind ? existingContentIn(root) : undefined;
  if (!existing) writeStarter(root, kind ?? 'both');
  if (!existing && !kind) say(['For only one of the two, use `--kind blog` or `--kind docs` in a new folder.']);

  const out = exportFolderIn(root);
  const ignored = extendGitignore(root, ['node_modules/', `/${out}/`]);
  if (ignored.length > 0) say([`Told git to ignore ${ignored.join(' and ')}, in .gitignore.`]);
  const deployment = host && writeDeployment(host, { root, content: existing ?? 'content', out });
  if (deployment) printFiles(deployment);

  if (!existing) printSteps('Next:', firstSteps(root, kind, host));
  if (!deployment) return;
  const place = labelOf(root, undefined);
  printSteps(`To put it online${place === '.' ? '' : `, in ${place}`}:`, deployment.steps);
  for (const note of deployment.notes) say(['', note]);
}
