// The folder that the owner's old tool built.

import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { lazy } from '../../../base/memo.ts';
import { statOf } from '../../../base/paths.ts';
import { InputError } from '../../../base/problem.ts';
import { decode } from '../../../base/text/decode.ts';

/** As nearly every tool names the lists that it makes of the posts. */
export const LIST_PATH = /\/(tags?|categor(y|ies)|archives?|authors?|series|page\/?\d+)(\/|\.html$)/i;
const IS_PAGE = /\.html?$/i;
const IS_ERROR_PAGE = /\/(404|500)(\/index)?\.html?$/i;

/** Each file's path from the folder, with a slash before it. Links to folders are not followed. */
export function listFiles(folder: string, prefix = ''): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    if (item.name.startsWith('.') && item.name !== '.well-known') return [];
    const name = `${prefix}/${item.name}`;
    if (item.isDirectory()) return listFiles(path.join(folder, item.name), name);
    return statOf(path.join(folder, item.name))?.isFile() ? name : [];
  });
}

/** What a site is compared with. A name is a file's path from the root, with a slash before it. */
export interface BuiltPages {
  /** The names of its pages, in order. */
  pages: string[];
  /** No theme stands around them, so all that they hold is the writer's. */
  holdsOnlyArticles?: boolean;
  has(name: string): boolean;
  read(name: string): string;
  hasCopyOf(file: string): boolean;
}

const BUILD_HINT =
  'Build the site with the old tool, and name the folder that it writes, such as site, public or _site.';

export class OldBuild implements BuiltPages {
  readonly folder: string;
  readonly pages: string[];
  readonly names: string[];
  private readonly normalNames: Set<string>;
  private readonly bySize = lazy(() => groupBy(this.names, (name) => statOf(this.folder + name)?.size ?? 0));

  constructor(folder: string, hint = BUILD_HINT) {
    if (!statOf(folder)?.isDirectory()) throw new InputError(`there is no folder ${folder} to compare with`, hint);
    this.folder = path.resolve(folder);
    this.names = listFiles(this.folder).sort();
    this.normalNames = new Set(this.names.map((name) => name.normalize('NFC')));
    this.pages = this.names.filter((name) => IS_PAGE.test(name) && !IS_ERROR_PAGE.test(name));
    if (this.pages.length === 0) throw new InputError(`${folder} has no HTML pages`, hint);
  }

  has(name: string): boolean {
    return this.normalNames.has(name.normalize('NFC'));
  }

  read(name: string): string {
    return decode(readFileSync(this.folder + name)).text;
  }

  /** Many tools put a hash into a file's name, so a file is also known by its bytes. */
  hasCopyOf(file: string): boolean {
    const sameSize = this.bySize().get(statOf(file)?.size ?? -1) ?? [];
    const digestOf = (name: string): string => hash('sha256', readFileSync(name));
    const digest = sameSize.length > 0 && digestOf(file);
    return sameSize.some((name) => digestOf(this.folder + name) === digest);
  }
}

/** The path at which a host serves a page's file: `/guide/index.html` gives `/guide/`. */
export function pathOfPage(name: string): string {
  return name.replace(/(?<=\/)index\.html?$/i, '');
}
