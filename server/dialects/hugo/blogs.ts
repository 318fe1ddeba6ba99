// A site with several sections of posts gets a blog for each.

import { joinAddress } from '../../base/addresses.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { PagePlan } from '../project/page.ts';
import { Values } from '../reading/values.ts';

export interface SectionBlog {
  section: string;
  title: string | undefined;
  path: string;
  /** The section's own page has a text, so it stays where it was. */
  keepsPage: boolean;
}

const HIDING_KEYS = ['draft', 'unlisted', 'publishDate', 'expiryDate'];

/** A page that is hidden, or will be, must not give its title to a list that always shows. */
function lastingTitleOf({ file, header }: PagePlan): string | undefined {
  const values = new Values({ ...file.header.record(), ...header });
  const mayHide = HIDING_KEYS.some((key) => values.at(key).exists() && values.at(key).flag() !== false);
  return mayHide ? undefined : values.at('title').text();
}

/** `usualPath` is that of a section with no page of its own. */
export function sectionBlogOf(section: string, pages: PagePlan[], usualPath: string): SectionBlog {
  const head = pages.find(({ facts, original }) => facts?.logical === section && !original);
  const oldPath = head?.path ?? usualPath;
  const keepsPage = pages.some(({ facts, file }) => facts?.logical === section && file.body().trim() !== '');
  const path = keepsPage ? joinAddress(oldPath.replace(/(\/|\.html)$/, ''), 'all') : oldPath;
  return { section, title: head && lastingTitleOf(head), path, keepsPage };
}

export function blogsSettingOf(blogs: SectionBlog[]): Pick<SettingsInput, 'blogs'> {
  if (blogs.length === 0) return {};
  return { blogs: Object.fromEntries(blogs.map(({ section, title, path }) => [section, { title, path }])) };
}
