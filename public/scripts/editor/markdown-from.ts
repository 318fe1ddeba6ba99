import Turndown from 'turndown';
import { convertHtml } from '../../../server/markdown/from-html/convert.ts';

export function markdownFrom(html: string, bullet?: string): string {
  return convertHtml(Turndown, html, bullet);
}
