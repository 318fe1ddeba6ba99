import { escapeHtml } from '../../base/text/escape.ts';
import type { BuiltPages } from '../check/against/old-build.ts';

/** An export's public articles, which stand in for an old build in the comparison. */
export class ExportedPages implements BuiltPages {
  readonly holdsOnlyArticles = true;
  private readonly htmlByPath = new Map<string, string>();

  get pages(): string[] {
    return [...this.htmlByPath.keys()];
  }

  add(path: string, title: string, html: string): void {
    this.htmlByPath.set(path, `<h1>${escapeHtml(title)}</h1>${html}`);
  }

  has(name: string): boolean {
    return this.htmlByPath.has(name);
  }

  read(name: string): string {
    return this.htmlByPath.get(name) ?? '';
  }

  /** An export holds no files, so it cannot say that one is new. */
  hasCopyOf(): boolean {
    return true;
  }
}
