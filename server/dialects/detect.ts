// The only part of this folder that every site loads. It looks for a few files, and reads none but Hugo's.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { labelOf, statOf } from '../base/paths.ts';
import { DIALECT_NAMES, type DialectName, SETTINGS_FILES, TOOL_TITLES } from '../settings/dialect-names.ts';
import type { Config } from '../site/config.ts';

/** Many programs have a `config.toml`. */
function isHugos(file: string): boolean {
  try {
    return /base_?url/i.test(readFileSync(file, 'latin1'));
  } catch {
    return false;
  }
}

export function detectDialect(folder: string): DialectName | undefined {
  const isThere = (name: string): boolean => {
    const file = path.join(folder, name);
    return statOf(file) !== undefined && (!/^config\.\w+$/.test(name) || isHugos(file));
  };
  return DIALECT_NAMES.find((dialect) => SETTINGS_FILES[dialect].some(isThere));
}

/** One line, for a folder that holds another tool's settings. */
export function suggestDialect(folder: string): string | undefined {
  const dialect = detectDialect(folder);
  if (!dialect) return undefined;
  const place = labelOf(path.resolve(folder), undefined);
  return `This looks like a project of ${TOOL_TITLES[dialect]}. To read it as that tool does, give \`${place} --from ${dialect}\`.`;
}

/** What an owner should hear at a start: that `--from` would help, or that it has left something out. */
export function adviceOnMovingIn({ content, project, text }: Config): string | undefined {
  if (project) return project.summary();
  // An owner who has written a site.yml for a folder inside the project has moved in by hand.
  const above = content && text === '' ? [path.dirname(content)] : [];
  return [content ?? '.', ...above].map(suggestDialect).find(Boolean);
}
