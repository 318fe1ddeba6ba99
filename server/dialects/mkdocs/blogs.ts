// Material's blog plugin may be listed more than once. The first is the site's blog, and each other one a separate blog.

import path from 'node:path';
import type { SettingsInput } from '../../settings/schema.ts';
import type { Navigation, SideFiles } from '../project/dialect.ts';
import type { Page } from '../project/page.ts';
import { titleFromName } from '../project/sidebar.ts';
import type { Values } from '../reading/values.ts';
import { Blog } from './blog.ts';
import { enabledIn } from './config.ts';

export function blogsOf(
  config: Values,
  plugins: Values,
  docsFolder: string,
  pathOf: (relative: string) => string,
): Blog[] {
  if (!plugins.at('blog').exists()) return [];
  const instances = enabledIn(config.at('plugins')).filter(([name]) => name === 'blog');
  // `plugins` holds the last of a name, and reports those of its options that go unread.
  const earlier = instances.slice(0, -1).map(([, options]) => config.with(options, 'plugins.blog'));
  return [...earlier, plugins.at('blog')].map((options) => new Blog(options, docsFolder, pathOf));
}

export function settingsOfBlogs([first, ...others]: Blog[]): SettingsInput {
  const blogs = others.map(({ folder, postsFolder }) => [
    postsFolder,
    { title: titleFromName(path.posix.basename(folder)), path: `/${folder}`, separate: true },
  ]);
  return { ...first?.settings(), ...(others.length > 0 && { blogs: Object.fromEntries(blogs) }) };
}

export function navigateBlogs(blogs: Blog[], pages: Page[], side: SideFiles): Navigation {
  if (blogs.length === 0) return {};
  const each = blogs.map((blog) => blog.navigate(pages, side));
  return {
    settings: { authors: Object.assign({}, ...each.map(({ settings }) => settings?.authors)) },
    moved: Object.assign({}, ...each.map(({ moved }) => moved)),
  };
}
