import { fenceTracker } from '../text/lines.ts';
import { markdownToText, splitHeadingLine } from '../text/plain.ts';

/** The text of the first h1, found without parsing the whole body. */
export function firstHeading(body: string): string | undefined {
  const inCode = fenceTracker();
  let previous = '';
  let inComment = false;
  for (const [line] of body.matchAll(/^.*$/gm)) {
    if (!inComment && inCode(line)) {
      previous = '';
      continue;
    }
    inComment ||= /^ {0,3}<!--/.test(line);
    if (inComment) {
      inComment = !line.includes('-->');
      continue;
    }
    const underlined = /^ {0,3}=+\s*$/.test(line) ? previous.trim() : '';
    const source = /^ {0,3}#[ \t]+(\S.*)$/.exec(line)?.[1] ?? underlined;
    if (source) return markdownToText(splitHeadingLine(source).text) || undefined;
    previous = line;
  }
  return undefined;
}
