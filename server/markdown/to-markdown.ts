import { loadLibrary } from '../base/package.ts';
import { convertHtml } from './from-html/convert.ts';

/** GitHub-flavoured Markdown for a piece of HTML. */
export function toMarkdown(html: string): string {
  return convertHtml(loadLibrary('turndown'), html);
}
