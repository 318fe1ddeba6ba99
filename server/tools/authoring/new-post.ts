import { execFileSync } from 'node:child_process';
import { userInfo } from 'node:os';
import path from 'node:path';
import { dump } from 'js-yaml';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { dayAt } from '../../content/header/dates.ts';
import { createFile } from '../../content/write.ts';
import type { Config } from '../../site/config.ts';
import { timestampAt } from './timestamp.ts';

export function folderFor(kind: 'post' | 'draft', { sources, settings }: Config): string {
  if (settings.from && !settings[`${kind}s`])
    throw new InputError(
      `with \`from\`, the other tool's rules say where a ${kind} goes`,
      `Make or move the file as that tool expects, or set \`${kind}s\` in site.yml.`,
    );
  const source = sources.find((candidate) => candidate.kind === kind && (candidate.setting || !settings.from));
  if (!source) throw new InputError(`this site has no ${kind}s folder`, `Name one with --${kind}s.`);
  return source.path;
}

export function snakeCase(title: string): string {
  const words =
    title
      .normalize('NFC')
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  // File systems allow 255 bytes, and a character can take four.
  return [...words.join('_')].slice(0, 58).join('').replace(/_$/, '');
}

function whoIsWriting(): string {
  try {
    return execFileSync('git', ['config', 'user.name'], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    }).trim();
  } catch {
    try {
      return userInfo().username;
    } catch {
      return '';
    }
  }
}

/** Writes today's post or draft, and gives its path. It gets the time too, which puts it above the day's earlier posts. */
export function newPost(given: string, kind: 'post' | 'draft', config: Config, now: number): string {
  const name = snakeCase(given);
  if (!name)
    throw new InputError(
      `the title "${given}" has no letter or digit to name a file with`,
      'Give a title such as "Hello, world".',
    );
  const isSlug = /^[\p{Ll}\p{N}]+([_-][\p{Ll}\p{N}]+)*$/u.test(given);
  const title = isSlug ? given.replace(/[_-]/g, ' ').replace(/^./u, (first) => first.toUpperCase()) : given.trim();
  const { timezone, author = whoIsWriting() } = config.settings;
  const stem = path.join(folderFor(kind, config), `${dayAt(now, timezone)}_${name}`);
  const header = `${dump({ title, author }, { lineWidth: -1 })}date: ${timestampAt(now, timezone)}\n`;
  const bundle = path.join(stem, 'index.md');
  if (statOf(bundle) || !createFile(`${stem}.md`, `---\n${header}---\n\n`)) {
    throw new InputError(
      `${labelOf(statOf(bundle) ? bundle : `${stem}.md`, undefined)} already exists`,
      'Edit that file, or choose another title.',
    );
  }
  return `${stem}.md`;
}
