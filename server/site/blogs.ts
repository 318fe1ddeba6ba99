// The `blogs` setting, which gives a sub-folder of the posts a list and a feed of its own.

import path from 'node:path';
import { foldAddress, HOME, isBuiltInList, joinAddress, listOfFeed, parseAddress } from '../base/addresses.ts';
import { slugify } from '../base/file-names.ts';
import { foldPath, statOf } from '../base/paths.ts';
import type { AddressRegistry } from './address-registry.ts';
import { type IndexConfig, settingProblem } from './config.ts';
import { titleFromName } from './docs.ts';
import type { Blog, Post, SiteIndex, Term } from './model.ts';

/** `posts/notes/`, as owners also write it, is `notes`. */
function folderNamesOf(written: string, { sources }: IndexConfig): string[] | undefined {
  const names = written.split(/[/\\]/).filter((name) => name !== '' && name !== '.');
  const roots = sources.filter(({ kind }) => kind === 'post' || kind === 'draft').map((source) => source.path);
  const withoutRoot = roots.some((root) => path.basename(root) === names[0]) ? names.slice(1) : [];
  const exists = (folder: string[]): boolean =>
    folder.length > 0 && roots.some((root) => statOf(path.join(root, ...folder))?.isDirectory());
  return [names, withoutRoot].find(exists);
}

/** Call once the articles have their addresses. `posts` are the listed ones. */
export function indexBlogs(
  posts: Post[],
  registry: AddressRegistry,
  docsByAddress: SiteIndex['docsByAddress'],
  config: IndexConfig,
): Pick<SiteIndex, 'blogs' | 'mainPosts'> {
  const blogs = new Map<string, Blog>();
  const separated = new Set<Post>();
  const warn = (folder: string, message: string, hint: string): void =>
    void registry.problems.push(settingProblem(config, 'warning', ['blogs', folder], message, hint));
  const isTaken = (address: string): boolean =>
    address === HOME ||
    !registry.isFree(address) ||
    isBuiltInList(address) ||
    docsByAddress.has(address) ||
    blogs.has(address);

  for (const [written, { title, description, path: wanted, separate }] of Object.entries(config.settings.blogs ?? {})) {
    const existing = folderNamesOf(written, config);
    const names = existing ?? written.split('/').filter(Boolean);
    const folder = foldPath(`${names.join('/')}/`);
    const own = posts.filter(({ entry }) => foldPath(entry.baseRelative).startsWith(folder));
    const address = wanted ? foldAddress(parseAddress(wanted)) : joinAddress(HOME, ...names.map(slugify));
    if (own.length === 0) {
      if (!existing) warn(written, `the posts have no folder \`${written}\``, 'Name a sub-folder of the posts folder.');
    } else if (isTaken(address)) {
      warn(written, `${address} is taken, so the blog \`${written}\` has no list`, 'Give it another `path`.');
    } else {
      const name = title ?? titleFromName(names.at(-1) ?? '');
      const blog = { name, description, address, posts: own, isSeparate: separate };
      blogs.set(address, blog);
      for (const post of own) {
        if (own.length < (post.blog?.posts.length ?? Infinity)) post.blog = blog;
        if (separate) separated.add(post);
      }
    }
  }
  return { blogs, mainPosts: separated.size > 0 ? posts.filter((post) => !separated.has(post)) : posts };
}

/** The tag or the blog whose feed stands at an address. */
export function listWithFeedAt(address: string, index: SiteIndex): Term | Blog | undefined {
  const list = listOfFeed(address) ?? '';
  return index.blogs.get(list) ?? index.tags.get(list);
}
