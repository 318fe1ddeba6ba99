// An HTML table's rows and cells, as Markdown.
import { memoise } from '../../base/memo.ts';
import type { Node } from './html-node.ts';

const ALIGNMENTS: Record<string, string> = { left: ':--', center: ':-:', right: '--:' };
const MOST_SPANNED = 100;

function tableOf(part: Node): Node {
  return part.nodeName === 'TABLE' ? part : tableOf(part.parentNode);
}

function spanOf(cell: Node, attribute: 'colspan' | 'rowspan'): number {
  return Math.min(Math.max(Math.trunc(Number(cell.getAttribute(attribute))) || 1, 1), MOST_SPANNED);
}

/** How many empty cells go before each cell, and how many columns each row fills. */
type Grid = { gaps: Map<Node, number>; widths: Map<Node, number> };

/** Markdown has no merged cells, so empty ones keep the others in their columns. */
const gridOf = memoise((table: Node): Grid => {
  const grid: Grid = { gaps: new Map(), widths: new Map() };
  /** By column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  for (const [number, row] of Array.from(table.querySelectorAll('tr')).entries()) {
    let column = 0;
    for (const cell of Array.from(row.children)) {
      const start = column;
      while ((freeFrom[column] ?? 0) > number) column++;
      grid.gaps.set(cell, column - start);
      for (let i = 0; i < spanOf(cell, 'colspan'); i++) freeFrom[column++] = number + spanOf(cell, 'rowspan');
    }
    grid.widths.set(row, column);
  }
  return grid;
});

export function tableCell(content: string, cell: Node): string {
  const text = content
    .trim()
    .replace(/\s*\n\s*/g, '<br>')
    .replaceAll('|', '\\|');
  const gap = gridOf(tableOf(cell)).gaps.get(cell) ?? 0;
  return `${' |'.repeat(gap)} ${text}${' |'.repeat(spanOf(cell, 'colspan'))}`;
}

export function tableRow(content: string, row: Node): string {
  const table = tableOf(row);
  if (table.querySelector('tr') !== row) return `\n|${content}`;
  // Markdown needs a heading row, as wide as the widest.
  const { widths } = gridOf(table);
  const width = Math.max(...widths.values());
  const rule = Array.from(
    { length: width },
    (_, i) => ALIGNMENTS[row.children[i]?.getAttribute('align') ?? ''] ?? '---',
  );
  return `\n|${content}${' |'.repeat(width - (widths.get(row) ?? 0))}\n| ${rule.join(' | ')} |`;
}
