import path from 'node:path';
import { isNeverRead } from '../../base/file-names.ts';
import { formatBytes, LIMITS } from '../../base/limits.ts';
import { isInside, relativePosix } from '../../base/paths.ts';
import { InputError, type Problem } from '../../base/problem.ts';
import { pathAsLink } from '../../base/text/escape.ts';
import { countNewlines } from '../../base/text/lines.ts';
import { mayHaveHeader, withoutPrivateLines } from '../../content/header/included-header.ts';
import { readCommand } from '../../markdown/command-syntax.ts';
import { commandNameOf } from '../../settings/plugins/shortcodes.ts';
import { isPublishedText } from '../../site/visibility/includes.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { Findings, type Place } from '../reading/findings.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { container, dedent, flatten } from '../syntax/blocks.ts';
import { Masks } from '../syntax/masks.ts';
import type { Page } from './page.ts';

/** What all translations of one moment share. */
export interface Surroundings {
  pages: Page[];
  /** Those that all readers of a page may see. */
  published: (page: Page) => Page[];
  /** Whether they may all see a file, by its real path. */
  mayShow: (real: string, page: Page) => boolean;
  files: SourceFile[];
  includes: ProjectFiles;
  /** The folders that an include may lie in. */
  roots: string[];
  /** By real path: a hidden page, or a file of settings. */
  isPrivate: (real: string) => boolean;
  /** The names of the plugins' commands. */
  commands: Set<string>;
  /** Those of them that are templates, which take their content as Markdown. */
  shortcodes: Set<string>;
  /** Those whose template does not print their content, which must then stay out of the page's Markdown too. */
  contentless: Set<string>;
  /** The calls that are known to show nothing. */
  silenced: string[];
  timezone: string;
  now: number;
}

/** A component, shortcode or tag, as it was called. */
export interface Call {
  name: string;
  /** How it began in the file, by which its line is found. */
  written: string;
  value?: string;
  /** Where there may be several arguments with no name, all of them. */
  values?: string[];
  attributes?: Record<string, string | true>;
  inner?: string;
}

const MOST_INCLUDES = 2000;
const MOST_PLACES = 500;

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\s+/g, ' ').trim()}"`;
}

/** The work on one page's body: all that it may ask of the project, and what it has found. */
export class Translation {
  readonly page: Page;
  readonly findings = new Findings();
  readonly masks = new Masks();
  /** Whether another file's change can outdate the result. */
  dependsOnOthers = false;
  private readonly around: Surroundings;
  private readonly trail: string[] = [];
  private readonly places = new Map<string, Place>();
  private includedLength = 0;
  private includeCount = 0;

  constructor(page: Page, around: Surroundings) {
    this.page = page;
    this.around = around;
  }

  /** The file that is being read: the page's own, or the innermost include. */
  get file(): string {
    return this.trail.at(-1) ?? this.page.file.path;
  }

  /** To a published page, a hidden one is absent. The list is the same object for as long as it holds the same. */
  pages(): Page[] {
    this.dependsOnOthers = true;
    return this.page.isPublished ? this.around.published(this.page) : this.around.pages;
  }

  /** All of the project's, hidden or not. The same object for as long as none has changed. */
  files(): SourceFile[] {
    this.dependsOnOthers = true;
    return this.around.files;
  }

  /** For a file that is no page of its own, and whose text a page may show. */
  isPublished(file: SourceFile): boolean {
    const { isPrivate, mayShow, timezone, now } = this.around;
    const { real } = file.scanned;
    return !isPrivate(real) && mayShow(real, this.page) && isPublishedText(file.text(), timezone, now);
  }

  /** A link from this page to a file. The site turns it into that file's address. */
  linkTo(file: string): string {
    return pathAsLink(relativePosix(path.dirname(this.page.file.path), file)).replaceAll(':', '%3A');
  }

  understood(what: string): void {
    this.findings.understood(what);
  }

  unknown(what: string, near: string): void {
    this.findings.unknown(what, this.placeOf(near));
  }

  warn(message: string, hint: string, near: string, severity: Problem['severity'] = 'warning'): void {
    this.findings.warn(message, hint, this.placeOf(near), severity);
  }

  /** Whether the owner has a template for a call, which then beats what the dialect would make of it. */
  hasShortcode(name: string): boolean {
    return this.around.shortcodes.has(commandNameOf(name));
  }

  /** For a call that the dialect does not know: a plugin's command of that name, or else `fallback`. */
  foreignCall(kind: string, call: Call, fallback = call.inner ?? ''): string {
    const { name, written } = call;
    const commandName = commandNameOf(name);
    if (this.around.silenced.includes(commandName)) return '';
    const inner = this.around.contentless.has(commandName) ? '' : (call.inner ?? '');
    const isContainer = this.hasShortcode(name) && inner.includes('\n');
    const args = this.around.commands.has(commandName) ? this.argumentsOf(call, isContainer ? '' : inner) : undefined;
    const command = `[[${commandName}${args}]]`;
    if (args === undefined || !readCommand(command)) {
      this.unknown(`${kind} ${name}`, written);
      return fallback;
    }
    this.understood(`${name}, by a ${this.hasShortcode(name) ? 'template' : 'plugin'}`);
    return isContainer
      ? container(commandName, this.masks.hide(args), flatten(dedent(inner)))
      : this.masks.hide(command);
  }

  /** The first of these files that is there. */
  find(...files: string[]): string | undefined {
    this.dependsOnOthers = true;
    const { includes, roots } = this.around;
    // What lies outside is not even looked for.
    return includes.find(...files.filter((file) => !file.includes('\0') && roots.some((root) => isInside(root, file))));
  }

  /**
   * Gives what `use` makes of the first of these files that is there. Where none can be had, reports why and gives
   * nothing. `written` is the name as the page has it.
   */
  include(files: string[], written: string, use: (text: string, file: string) => string): string {
    let file: string;
    let text: string;
    try {
      file = this.chooseInclude(files, written);
      text = this.readInclude(file, written);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(error.message, error.hint, written, 'error');
      this.unknown('an include that cannot be had', written);
      return '';
    }
    this.understood('includes');
    this.trail.push(file);
    try {
      return use(text, file);
    } finally {
      this.trail.pop();
    }
  }

  /** As our own commands have them, each with a space before it. */
  private argumentsOf({ value, attributes = {} }: Call, inner: string): string {
    const all = Object.entries<string | true>({ ...attributes, ...(inner.trim() && { inner }) });
    const pairs = all
      .filter(([key]) => /^[A-Za-z][\w-]*$/.test(key))
      .map(([key, text]) => (text === true ? key : `${key}=${quoted(this.masks.restore(text))}`));
    return [...(value === undefined ? [] : [quoted(value)]), ...pairs].map((argument) => ` ${argument}`).join('');
  }

  private chooseInclude(files: string[], written: string): string {
    const { includes, roots } = this.around;
    const leaves = new InputError(
      `the include \`${written}\` leads out of the project`,
      'Move the file into it, or name its folder under `includes: paths:` in site.yml.',
    );
    const file = this.find(...files);
    if (file === undefined && !files.some((name) => roots.some((root) => isInside(root, name)))) throw leaves;
    if (file === undefined) throw new InputError(`there is no include \`${written}\``, 'Check its path.');
    if (!includes.liesIn(file, roots)) throw leaves;
    if (this.trail.length >= LIMITS.includeDepth)
      throw new InputError(
        `includes are nested more than ${LIMITS.includeDepth} deep`,
        'Look for one that includes itself.',
      );
    if (++this.includeCount > MOST_INCLUDES || this.includedLength > LIMITS.fileBytes)
      throw new InputError(
        `the page includes more than ${formatBytes(LIMITS.fileBytes)}, or too many files`,
        'Include less.',
      );
    return file;
  }

  private readInclude(file: string, written: string): string {
    const { includes, roots, isPrivate, timezone, now } = this.around;
    const real = includes.realPathOf(file) ?? file;
    const hidden = new InputError(
      `the include \`${written}\` is hidden from readers, so it is left out`,
      'Publish it first, or remove this line. Settings and dot-files can never be included.',
    );
    const isInTheOpen = (root: string): boolean => {
      const realRoot = includes.realPathOf(root) ?? root;
      return isInside(realRoot, real) && !path.relative(realRoot, real).split(path.sep).some(isNeverRead);
    };
    if (!roots.some(isInTheOpen) || (this.page.isPublished && isPrivate(real)) || !this.around.mayShow(real, this.page))
      throw hidden;
    const text = includes.read(file).replaceAll('\0', '\uFFFD');
    this.includedLength += text.length;
    if (!mayHaveHeader(real)) return text;
    if (this.page.isPublished && !isPublishedText(text, timezone, now)) throw hidden;
    return withoutPrivateLines(text);
  }

  private placeOf(near: string): Place {
    const { label, text, split } = this.page.entry;
    const known = this.places.get(near);
    // Each search takes a pass over the text.
    if (known || this.places.size > MOST_PLACES) return known ?? { file: label, line: split.bodyLine };
    const at = text.indexOf(near.split(/[\n\0]/)[0] ?? '', text.length - split.body.length);
    const place = { file: label, line: at === -1 ? split.bodyLine : countNewlines(text.slice(0, at)) + 1 };
    this.places.set(near, place);
    return place;
  }
}
