import type { SettingsInput } from '../../../settings/schema.ts';
import type { LinkUse } from '../link-marks.ts';
import type { Notes } from '../model.ts';
import type { Element } from './dom.ts';

/** What each step of turning one page into Markdown may ask and tell. */
export interface Conversion {
  /** The page's old path. */
  path: string;
  mark(href: string, use: LinkUse): string;
  /** The Markdown of an element's content, on one line. */
  lineOf(element: Element | null | undefined): string;
  needs: MarkdownNeeds;
  notes: Notes;
}

/** What the converted pages need under `markdown` in site.yml. */
export class MarkdownNeeds {
  readonly switches = new Set<'figures' | 'definitionLists'>();
  readonly frameHosts = new Set<string>();

  addedTo(given: SettingsInput['markdown'] = {}): SettingsInput['markdown'] {
    const frameHosts = [...new Set([given.frameHosts ?? [], [...this.frameHosts]].flat())];
    const switches = Object.fromEntries([...this.switches].map((name) => [name, true]));
    return { ...given, ...switches, ...(frameHosts.length > 0 && { frameHosts }) };
  }
}
