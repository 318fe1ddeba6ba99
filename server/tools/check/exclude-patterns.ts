// Patterns under `exclude` that can never match. One such as `*.psd` may well wait for a file, and is no slip.

import path from 'node:path';
import { statOf } from '../../base/paths.ts';
import type { Problem } from '../../base/problem.ts';
import { lineOfKey } from '../../base/text/yaml.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';

function hintFor(pattern: string, content: string): string | undefined {
  if (/\{.*,.*\}/.test(pattern)) return 'Braces are not expanded here. Write one pattern for each name.';
  const top = path.basename(content);
  const startsAbove = pattern.replace(/^\.?\//, '').startsWith(`${top}/`) && !statOf(path.join(content, top));
  return startsAbove ? `Patterns are relative to the content folder, so leave out \`${top}/\`.` : undefined;
}

export function excludePatternProblems({ content, settings, text }: Config): Problem[] {
  if (content === undefined) return [];
  return (settings.exclude ?? []).flatMap((pattern): Problem[] => {
    const hint = hintFor(pattern, content);
    const message = `\`${pattern}\` excludes nothing`;
    return hint ? [{ file: SETTINGS_FILE, line: lineOfKey(text, 'exclude'), severity: 'warning', message, hint }] : [];
  });
}
