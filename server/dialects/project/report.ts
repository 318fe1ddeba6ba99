import { counted } from '../../base/log.ts';
import type { Findings } from '../reading/findings.ts';
import type { Page } from './page.ts';

const WIDTH = 110;

function wrapped(lead: string, items: string[]): string[] {
  const lines = items.length > 0 ? [lead] : [];
  for (const [i, item] of items.entries()) {
    const word = i < items.length - 1 ? `${item},` : item;
    if (`${lines.at(-1)} ${word}`.length > WIDTH) lines.push(`  ${word}`);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

/** The lines with which `check --from` ends. */
export function reportOf(tool: string, pages: Page[], assets: number, findings: Findings): string[] {
  const shown = pages.filter(({ isPublished }) => isPublished);
  const kinds = (['doc', 'post', 'page'] as const)
    .map((kind) => [shown.filter((page) => page.kind === kind).length, kind] as const)
    .filter(([count]) => count > 0)
    .map(([count, kind]) => counted(count, kind));
  const hidden = pages.length - shown.length;
  const understood = [...findings.understoodCounts].sort((a, b) => b[1] - a[1]);
  const unknowns = [...findings.unknowns].sort((a, b) => b[1].count - a[1].count);
  const width = Math.min(60, Math.max(0, ...unknowns.map(([what]) => what.length)));
  return [
    '',
    `From ${tool}: ${[...kinds, counted(assets, 'static file')].join(', ')}${hidden ? `; ${hidden} hidden` : ''}`,
    ...wrapped('Settings read:', [...findings.understoodSettings]),
    ...wrapped(
      'Syntax understood:',
      understood.map(([what, count]) => `${what} (${count})`),
    ),
    ...(unknowns.length > 0 ? ['Not understood, with the first place of each:'] : []),
    ...unknowns.map(
      ([what, { count, file, line }]) => `${String(count).padStart(6)}  ${what.padEnd(width)}  ${file}:${line}`,
    ),
  ];
}
