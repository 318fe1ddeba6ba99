// Which rules of `access` stand on each file.

import path from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { lazy, memoise } from '../../base/memo.ts';
import { foldPath, isInside } from '../../base/paths.ts';
import { DISK } from '../../content/file-system.ts';
import { languageOfFile } from '../../content/language.ts';
import type { Content, ContentFile } from '../../content/read.ts';
import { type Access, type RulePaths, SIGNED_IN, WHOLE_SITE } from '../../settings/access.ts';
import type { IndexConfig } from '../config.ts';
import { type Audience, passes } from './audience.ts';

export const NO_RULES: RulePaths = [];

export function joinedRules(one: RulePaths, other: RulePaths): RulePaths {
  return other.length === 0 ? one : [...new Set([...one, ...other])];
}

/** Whether each reader of the one rule passes the other. */
export function implies(readers: string[], others: string[]): boolean {
  const isAmongOthers = (name: string): boolean =>
    others.includes(name) || others.includes(name.replace(/^.*(?=@)/s, ''));
  return others.includes(SIGNED_IN) || readers.every(isAmongOthers);
}

/** Whether all who pass `rules` pass `others` too. */
export function mayAllRead(rules: RulePaths, others: RulePaths, access: Access = {}): boolean {
  return others.every((other) => rules.some((rule) => implies(access[rule] ?? [], access[other] ?? [])));
}

export class AccessRules {
  private readonly access: Access;
  private readonly config: IndexConfig;
  private readonly files: ContentFile[];
  /** Each rule with where it stands: as written, and with links followed. */
  private readonly places: { rule: string; roots: string[] }[];

  constructor(access: Access, config: IndexConfig, { files, storedIn = DISK }: Pick<Content, 'files' | 'storedIn'>) {
    this.access = access;
    this.config = config;
    this.files = files;
    this.places = Object.keys(access).map((rule) => {
      const root = path.resolve(config.content ?? '.', rule);
      return { rule, roots: [root, storedIn.realPathOf(root) ?? root].map(foldPath) };
    });
  }

  /** By its own path, that of the file which it links to or translates, and in an older version by today's. */
  readonly of = memoise((file: ContentFile): RulePaths => {
    const original = file.entry?.basePath ?? languageOfFile(file, this.config.settings.languages).basePath;
    const rules = this.onPaths([file.path, file.real, original, file.linksTo ?? file.path]);
    return rules.includes(WHOLE_SITE) && this.isLogo(file) ? rules.filter((rule) => rule !== WHOLE_SITE) : rules;
  });

  /** For a file that is known only by its real path, as an include is. */
  ofPlace(real: string): RulePaths {
    const known = this.filesByPlace().get(real) ?? [];
    return known.map(this.of).reduce(joinedRules, this.onPaths([real]));
  }

  lets(audience: Audience, rules: RulePaths): boolean {
    return rules.every((rule) => passes(audience, this.access[rule] ?? []));
  }

  /** Whether a file may be put into a page that has these rules, and so be shown to all of its readers. */
  mayShow(real: string, rules: RulePaths): boolean {
    return mayAllRead(rules, this.ofPlace(real), this.access);
  }

  private readonly filesByPlace = lazy(() => groupBy(this.files, ({ real }) => real));

  private onPaths(paths: string[]): RulePaths {
    const all = [...new Set(paths)].flatMap((place) => [place, ...this.todaysPathsOf(place)]).map(foldPath);
    const standing = this.places.filter(
      ({ rule, roots }) => rule === WHOLE_SITE || roots.some((root) => all.some((place) => isInside(root, place))),
    );
    return standing.length > 0 ? standing.map(({ rule }) => rule) : NO_RULES;
  }

  private todaysPathsOf(place: string): string[] {
    const { sources, todaysDocs = [] } = this.config;
    if (todaysDocs.length === 0) return [];
    return sources
      .filter(({ kind }) => kind === 'doc')
      .flatMap((source, i) =>
        isInside(source.path, place) ? (todaysDocs[i] ?? todaysDocs[0]) + place.slice(source.path.length) : [],
      );
  }

  /** The page on which readers sign in shows it. */
  private isLogo({ path: file, source, relative, address }: ContentFile): boolean {
    const { logo } = this.config.settings;
    const ownAddress = source.kind === 'public' ? `/${relative}` : address;
    return [logo?.light, logo?.dark].some(
      (name) => name && (name === ownAddress || path.resolve(this.config.content ?? '.', name) === file),
    );
  }
}

/** All audiences of one moment share them. `undefined` on a site with no `access`. */
export const accessRulesOf = memoise(
  (content: Content, config: IndexConfig) =>
    config.settings.access && new AccessRules(config.settings.access, config, content),
  (_content, config) => config,
);

/** In a list. Where the whole site is private, only what is for fewer readers stands out. */
export function isMarkedPrivate(page: { rules: RulePaths } | undefined): boolean {
  return page?.rules.some((rule) => rule !== WHOLE_SITE) === true;
}
