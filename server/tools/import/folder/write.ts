// Writes the new content folder.

import { constants, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { dump } from 'js-yaml';
import { slugify } from '../../../base/file-names.ts';
import { groupBy } from '../../../base/group-by.ts';
import { isInside } from '../../../base/paths.ts';
import { isRecord } from '../../../base/problem.ts';
import { parseSettings } from '../../../settings/parse.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { SETTINGS_FILE } from '../../../settings/sources.ts';
import { replaceMarks } from '../link-marks.ts';
import type { OldContent, OldPage, Progress } from '../model.ts';
import { type Layout, PUBLIC_FOLDER } from './layout.ts';
import { docsFolderOf } from './names.ts';

function isEmpty(value: unknown): boolean {
  return (
    value === undefined ||
    value === '' ||
    ((Array.isArray(value) || isRecord(value)) && Object.keys(value).length === 0)
  );
}

/** Without what is empty, and what equals `usual`. */
function withoutUsual(values: object, usual: unknown = {}): Record<string, unknown> {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const usualValue = isRecord(usual) ? usual[key] : undefined;
    const rest = isRecord(value) && isRecord(usualValue) ? withoutUsual(value, usualValue) : value;
    return isEmpty(rest) || JSON.stringify(rest) === JSON.stringify(usualValue) ? [] : [[key, rest]];
  });
  return Object.fromEntries(entries);
}

function yamlOf(values: object): string {
  // A date needs no quotes, since front matter is read as it is written.
  return dump(JSON.parse(JSON.stringify(values)), { lineWidth: -1 }).replace(
    /^(\w+: )'(\d{4}-\d\d-\d\d[\d :+-]*)'$/gm,
    '$1$2',
  );
}

function textOfPage(page: OldPage, layout: Layout): string {
  const file = layout.fileOf(page);
  const header = withoutUsual({
    ...page.header,
    tags: Array.from(
      groupBy([page.header.tags ?? []].flat(), (tag) => slugify(String(tag))).values(),
      ([first]) => first,
    ),
    permalink: layout.names.of(page).givesAddress ? undefined : page.address.replace(/[%#?]/g, encodeURIComponent),
    draft: page.status === 'draft' && !file.startsWith('drafts/') ? true : page.header.draft,
  });
  const linked = replaceMarks({ header, body: page.body.replace(/^\s*\n/, '').trimEnd() }, (link) =>
    layout.linkFor(link, file),
  );
  const frontMatter = isEmpty(header) ? '' : `---\n${yamlOf(linked.header)}---\n\n`;
  return `${frontMatter}${linked.body}\n`.replace(/\n+$/, '\n');
}

export class NewFolder {
  private readonly folder: string;
  private readonly content: OldContent;
  private readonly layout: Layout;

  constructor(folder: string, content: OldContent, layout: Layout) {
    this.folder = folder;
    this.content = content;
    this.layout = layout;
  }

  async write(progress: Progress): Promise<void> {
    const { content, layout } = this;
    const copies = [
      ...Array.from(layout.files, ([{ from }, place]) => [place, from] as const),
      ...(content.ownersFiles ?? []),
    ];
    const total = content.pages.length + copies.length;
    for (const [i, page] of content.pages.entries()) {
      await progress('Writing files', i + 1, total);
      writeFileSync(this.prepare(layout.fileOf(page)), textOfPage(page, layout), { flag: 'wx' });
    }
    for (const [i, [place, from]] of copies.entries()) {
      await progress('Writing files', content.pages.length + i + 1, total);
      copyFileSync(from, this.prepare(place), constants.COPYFILE_EXCL);
    }
    this.writeSettings({});
  }

  writeSettings(redirects: Record<string, string>): void {
    const { content, layout } = this;
    const linked = <Value>(value: Value, from: string): Value =>
      replaceMarks(value, (link) => layout.linkFor(link, from));
    // A sidebar names its files as they are, and counts from its docs folder.
    const withSidebar = <Group extends Pick<SettingsInput, 'sidebar'>>(group: Group, version?: string): Group => ({
      ...group,
      sidebar: replaceMarks(group.sidebar, (link) =>
        decodeURIComponent(layout.linkFor(link, `${docsFolderOf(version)}/index.md`)),
      ),
    });
    const { languages, versions } = content.settings;
    const hasPublicFiles = [...layout.files.values()].some((place) => place.startsWith(`${PUBLIC_FOLDER}/`));
    const settings = {
      ...withSidebar(content.settings),
      ...layout.names.settings,
      languages: [languages ?? []]
        .flat()
        .map((language) => (typeof language === 'string' ? language : withSidebar(language))),
      versions: Array.isArray(versions) ? versions.map((version) => withSidebar(version, version.name)) : undefined,
      public: hasPublicFiles ? PUBLIC_FOLDER : undefined,
      // What only hidden pages use must stay hidden when they are deleted.
      unusedFiles: 'hide',
      redirects,
    };
    const { sidebar, redirects: moved, ...first } = withoutUsual(linked(settings, SETTINGS_FILE), parseSettings({}));
    writeFileSync(path.join(this.folder, SETTINGS_FILE), yamlOf({ ...first, sidebar, redirects: moved }));
  }

  private prepare(place: string): string {
    const file = path.resolve(this.folder, place);
    if (!isInside(this.folder, file)) throw new Error(`${place} would lie outside the new folder`);
    mkdirSync(path.dirname(file), { recursive: true });
    return file;
  }
}
