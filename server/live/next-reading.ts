// Reads the disk again for a running site. Whatever fails there, the last good settings and templates stay.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { extensionOf } from '../base/file-names.ts';
import { statOf } from '../base/paths.ts';
import { InputError, type Problem, problemsIn, tidyProblems } from '../base/problem.ts';
import { decode } from '../base/text/decode.ts';
import { type Content, type ContentFile, type IsUnchanged, readContent } from '../content/read.ts';
import { checkReachable } from '../content/read-faults.ts';
import { rereadFiles } from '../content/reread.ts';
import { mayHoldAccess } from '../settings/access.ts';
import { SETTINGS_FILE } from '../settings/sources.ts';
import type { Config, SiteInput } from '../site/config.ts';
import { guardAccess } from './access-guard.ts';
import { loadConfig } from './load-config.ts';

/** The settings and the files as they were read. With `from`, a snapshot has what the project makes of them. */
export interface Reading {
  config: Config;
  content: Content;
  /** Why these are not the settings or the templates that the disk has. */
  heldBack: Problem[];
}

/** Gives the faults of the pages that a reading would newly break. */
export type Trial = (reading: Reading) => Promise<Problem[]>;

function isTemplate({ source }: ContentFile): boolean {
  return source.kind === 'view';
}

function templatesOf({ files }: Content): string {
  return JSON.stringify(files.filter(isTemplate).map(({ path, template }) => [path, template]));
}

function withTemplatesOf(earlier: Content, content: Content): Content {
  const others = content.files.filter((file) => !isTemplate(file));
  return { ...content, files: [...others, ...earlier.files.filter(isTemplate)] };
}

function untilThen(what: string, problems: Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, hint: `${problem.hint} Until then the last good ${what} stay.` }));
}

/** A file that is being written, or was moved aside, must not publish what it held back. */
function checkNotLost(before: Config, next: Config): void {
  if (next.text.trim() === '' && before.settings.exclude?.length && !next.settings.exclude)
    throw new InputError(
      'the file is gone or empty, which would publish what its `exclude` kept hidden',
      'Put it back, or write `exclude: []` in it.',
    );
  if (before.settings.access && !next.settings.access && !mayHoldAccess(next.text))
    throw new InputError(
      '`access` is gone, which would publish the private pages',
      'Put it back, or write `access: {}` in it.',
    );
}

/** The disk is not taken at all, since its files may be those that the new settings were to keep private. */
function refusal(problems: Problem[]): Error {
  return new Error(problems.map(({ file, line, message, hint }) => `${file}:${line}: ${message}. ${hint}`).join(' '));
}

export class Rereader {
  /** With none, new templates go live untried. */
  trial: Trial | undefined;
  private readonly given: SiteInput;
  /** The last change that has failed its trial, with the new templates and with the old. Each scan finds it again. */
  private readonly refused = new LRUCache<string, Problem[]>({ max: 2 });

  constructor(given: SiteInput) {
    this.given = given;
  }

  /** Reads the given files, or with none everything. Rejects where the disk cannot be read. */
  async after(before: Reading, changed?: Set<string>, isUnchanged?: IsUnchanged): Promise<Reading> {
    // A stylesheet may now name other files, and a shortcode's template is a plugin.
    const files = [...(changed ?? [])].some((file) => ['css', 'eta'].includes(extensionOf(file))) ? undefined : changed;
    checkReachable(this.given.requiredFolders);
    const { config, heldBack } = files ? before : await this.readSettings(before.config);
    this.guard(config);
    const sameSettings = config === before.config;
    const scan = ({ sources, settings }: Config, known?: Content): Promise<Content> =>
      readContent(sources, settings, { previous: known, isUnchanged });
    const content = files
      ? rereadFiles(before.content, files, config.sources, config.settings)
      : await scan(config, sameSettings ? before.content : undefined);
    // Again, since a folder may have gone in the middle of the scan.
    checkReachable(this.given.requiredFolders);
    this.guard(config);

    const reading = { config, content, heldBack };
    const hasNewCode = !sameSettings || templatesOf(content) !== templatesOf(before.content);
    const faults = hasNewCode ? await this.faultsOf(reading) : [];
    if (faults.length === 0) return reading;
    const allHeldBack = tidyProblems([...heldBack, ...faults]);
    // A broken template is no reason to delay new settings, which may be meant to hide a page.
    const withOldTemplates = { config, content: withTemplatesOf(before.content, content), heldBack: allHeldBack };
    const hasSameViews = config.settings.views === before.config.settings.views;
    if (sameSettings || (hasSameViews && (await this.faultsOf(withOldTemplates)).length === 0)) return withOldTemplates;
    if (JSON.stringify(config.settings.access) !== JSON.stringify(before.config.settings.access)) throw refusal(faults);
    const withOldSettings = await scan(before.config, before.content);
    return { config: before.config, content: withTemplatesOf(before.content, withOldSettings), heldBack: allHeldBack };
  }

  private guard(config: Config): void {
    try {
      guardAccess(config, this.given);
    } catch (error) {
      throw error instanceof InputError ? refusal(problemsIn(error, SETTINGS_FILE)) : error;
    }
  }

  /** By the last good settings, or by the text that cannot be read. */
  private mayHavePrivatePages({ settings }: Config): boolean {
    const file = path.join(this.given.content ?? '.', SETTINGS_FILE);
    return (
      settings.access !== undefined ||
      (statOf(file)?.isFile() === true && mayHoldAccess(decode(readFileSync(file)).text))
    );
  }

  private async faultsOf(reading: Reading): Promise<Problem[]> {
    const { config, content } = reading;
    if (!this.trial || (config.settings.views === undefined && config.plugins.length === 0)) return [];
    const key = config.text + config.shortcodes + content.files.map(({ stamp }) => stamp).join();
    const known = this.refused.get(key);
    if (known) return known;
    const problems = untilThen('templates and settings', await this.trial(reading));
    if (problems.length > 0) this.refused.set(key, problems);
    else this.refused.clear();
    return problems;
  }

  private async readSettings(config: Config): Promise<Omit<Reading, 'content'>> {
    try {
      const next = await loadConfig(this.given, config);
      checkNotLost(config, next);
      return { config: next, heldBack: [] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const problems = problemsIn(error, SETTINGS_FILE);
      if (this.given.isForReaders && this.mayHavePrivatePages(config)) throw refusal(problems);
      return { config, heldBack: untilThen('settings', problems) };
    }
  }
}
