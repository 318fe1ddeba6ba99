import { fenceTracker } from '../../../../server/base/text/lines.ts';

/** For each line, the fence, container or comment that is open after it, as the line that would close it. */
function openAfterEach(lines: string[]): (string | undefined)[] {
  const inCode = fenceTracker();
  const open: string[] = [];
  let fence = '';
  let hasStrayOpener = false;
  const states = lines.map((line) => {
    if (open.at(-1) === '-->') {
      if (line.includes('-->')) open.pop();
    } else if (inCode(line)) {
      // "```js" inside a block of the same fence shows that a later block's opening has been swallowed.
      const [, marks = '', rest = ''] = /^([ >]*(?:`{3,}|~{3,}))(.*)/.exec(line) ?? [];
      hasStrayOpener ||= marks === fence && rest.trim() !== '';
      fence = !inCode('') ? '' : fence || marks;
    } else if (/^ {0,3}<!--(?!.*-->)/.test(line)) open.push('-->');
    else if (/^ *:{3,} *[\w{]/.test(line)) open.push(/^ *:+/.exec(line)?.[0] ?? '');
    else if (/^ *:{3,}\s*$/.test(line)) open.pop();
    return fence || open.at(-1);
  });
  return [...states, hasStrayOpener ? fence || '```' : states.at(-1)];
}

/**
 * A fence that has just been opened would turn the rest of the preview into code, until it is closed. So for the
 * preview alone it is closed on the first empty line below the cursor, which moves no other line.
 */
export function closeHalfTyped(text: string, cursorLine: number): string {
  const lines = text.split('\n');
  const states = openAfterEach(lines);
  const closer = states[cursorLine - 1];
  const empty = lines.findIndex((line, i) => i >= cursorLine && line.trim() === '');
  if (!closer || states.at(-1) === undefined || empty === -1) return text;
  const closed = lines.with(empty, closer);
  return openAfterEach(closed).at(-1) === undefined ? closed.join('\n') : text;
}
