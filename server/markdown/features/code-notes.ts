const NOTE = /\[!code (\+\+|--|highlight|hl|focus|error|warning)(?::(\d{1,4}))?\]/g;
const COMMENT_START = /(?:\/\/|#|--|;|%|<!--|\{?\/\*)$/;
const COMMENT_END = /^(?:-->|\*\/\}?)?$/;
const CLASSES: Record<string, string> = { '++': 'diff add', '--': 'diff remove' };

/** Twoslash samples start with lines that only the type checker was meant to see. */
export function withoutPreamble(lines: string[], meta: string): string[] {
  return /\btwoslash\b/.test(meta)
    ? lines.slice(lines.findIndex((line) => /^\/\/ ---cut(-before)?---$/.test(line.trim())) + 1)
    : lines;
}

/** Takes the `[!code ++]` notes off the ends of the lines, and gives each line's classes. */
export function takeNotes(lines: string[]): string[] {
  const classes = lines.map(() => '');
  lines.forEach((line, i) => {
    const notes = line.includes('[!code ') ? [...line.matchAll(NOTE)] : [];
    const [first] = notes;
    const after = first
      ? line
          .slice(first.index)
          .replace(NOTE, '')
          .replace(/\/\/|#/g, '')
          .trim()
      : '';
    if (!first || !COMMENT_END.test(after)) return;
    const before = line.slice(0, first.index).trimEnd();
    // A comment that says something else too stays, and stays closed.
    lines[i] = COMMENT_START.test(before)
      ? before.replace(COMMENT_START, '').trimEnd()
      : `${before} ${after}`.trimEnd();
    for (const [, kind = '', count = 1] of notes) classes.fill(CLASSES[kind] ?? 'highlighted', i, i + Number(count));
  });
  return classes;
}
