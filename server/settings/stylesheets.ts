// The `css` setting: the owner's stylesheets, and the fonts, pictures and further stylesheets that they name.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeAddress } from '../base/addresses.ts';
import { extensionOf, isServedType } from '../base/file-names.ts';
import { isInside, statOf } from '../base/paths.ts';

const STYLE_TYPES = ['css', 'woff2', 'woff', 'ttf', 'otf', 'eot', 'cur'];
const COMMENT = /\/\*[\s\S]*?\*\//g;
/** `url(a.png)`, or any string, as in `url("a b.png")`, `@import "b.css"` and `image-set("a.png" 1x)`. */
const POSSIBLE_PATH = /\burl\(\s*([^\s"')]+)\s*\)|"([^"\n]*)"|'([^'\n]*)'/gi;

export function isStyleFile(name: string): boolean {
  return isServedType(name) || STYLE_TYPES.includes(extensionOf(name));
}

/** Neither a whole URL nor a path from the site's root. */
export function isRelativePath(name: string | undefined): name is string {
  return name !== undefined && !/^([a-z][a-z\d+.-]+:|\/)/i.test(name);
}

function filesNamedBy(stylesheet: string): string[] {
  if (extensionOf(stylesheet) !== 'css' || !statOf(stylesheet)?.isFile()) return [];
  const matches = readFileSync(stylesheet, 'utf8').replace(COMMENT, '').matchAll(POSSIBLE_PATH);
  const written = Array.from(matches, (match) => (match[1] ?? match[2] ?? match[3] ?? '').replace(/[?#].*/, ''));
  const names = written.map((name) => (decodeAddress(name) ?? name).replace(/\\([ ()])/g, '$1'));
  return names
    .filter(isRelativePath)
    .filter(isStyleFile)
    .map((name) => path.resolve(path.dirname(stylesheet), name));
}

/** The paths of the stylesheets and of all that they name, whether or not those exist. */
export function styleFilesOf(css: string[], content = '.'): string[] {
  const files = new Set(css.filter(isRelativePath).map((name) => path.resolve(content, name)));
  // A Set's loop also visits what is added during it, and so follows `@import`.
  for (const file of files) for (const named of filesNamedBy(file)) files.add(named);
  return [...files];
}

/** The innermost folder that holds them all. They are served by their paths from it, so the stylesheets need no change. */
export function commonFolderOf(files: string[]): string {
  let folder = path.dirname(files[0] ?? '');
  while (!files.every((file) => isInside(folder, file)) && folder !== path.dirname(folder))
    folder = path.dirname(folder);
  return folder;
}
