export function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Gives a function that is fed a text's lines in order, and says of each whether it belongs to fenced code. */
export function fenceTracker(): (line: string) => boolean {
  let open = '';
  return (line) => {
    const [, fence = '', rest = ''] = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?(`{3,}|~{3,})(.*)/.exec(line) ?? [];
    if (!open) {
      if (!(fence.startsWith('`') && rest.includes('`'))) open = fence;
      return open !== '';
    }
    if (fence.startsWith(open) && !rest.trim()) open = '';
    return true;
  };
}

/** The lines of a text, each with its end. Only as many are cut as are asked for. */
export function* linesOf(text: string, from = 0): Generator<string> {
  for (let at = from; at < text.length; ) {
    const end = text.indexOf('\n', at) + 1 || text.length;
    yield text.slice(at, end);
    at = end;
  }
}
