// Finds the links in a file's text as it was typed, so that each can be changed and nothing else is.
import { fenceTracker } from '../../base/text/lines.ts';

const LEADS = String.raw`\]\(\s*<?|^ {0,3}\[[^\]^]+\]:\s*<?|\b(?:src|href|poster|link)=["']|\{(?:image|video):\s*["']|\[\[ ?(?:image|video) +["']`;
const HEADER_LEADS = String.raw`\b(?:image|link|src|light|dark) *[:=]\s*["']?`;
const ADDRESS = String.raw`(?<=[<"'])[^"'<>?#\n]+|(?<=\()(?:[^"'<>?#()\n]|\([^()\n]*\)){1,300}?\.\w+(?=[)#]| ["'])|[^\s"'<>?#),}]+`;
const CODE_SPAN = String.raw`(?<ticks>${'`'}+)(?!${'`'}).*?\k<ticks>`;
const WIKI_NAME = String.raw`(?<=(?<!\\)\[\[)(?<name>[^[\]|#\\"'\n]{1,300})(?=[\]|#\\])`;

const IN_BODY = new RegExp(`${CODE_SPAN}|(?<lead>${LEADS})(?<href>${ADDRESS})|${WIKI_NAME}`, 'g');
const IN_HEADER = new RegExp(`(?<lead>${HEADER_LEADS})(?<href>${ADDRESS})`, 'g');

export interface LinkChanges {
  /** Is given an address without its fragment. */
  href: (written: string) => string;
  wikiName: (written: string) => string;
}

/** `bodyLine` is the first line after the header. Code stays as it is. */
export function mapLinks(text: string, bodyLine: number, change: LinkChanges): string {
  const inCode = fenceTracker();
  const lines = text.split('\n').map((line, i) => {
    const isHeader = i < bodyLine - 1;
    if (!isHeader && inCode(line)) return line;
    return line.replace(isHeader ? IN_HEADER : IN_BODY, (whole, ...rest) => {
      const { lead, href, name } = rest.at(-1) as Record<string, string | undefined>;
      if (name !== undefined) return change.wikiName(name);
      return href === undefined ? whole : lead + change.href(href);
    });
  });
  return lines.join('\n');
}
