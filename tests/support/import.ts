import { flatleaf } from './command.ts';
import { makeFolder, treeOf } from './files.ts';
import { serveFolder } from './site.ts';

/** Runs the command, and gives its report and the files that it wrote. */
export async function importFrom(source: string, ...flags: string[]) {
  const out = `${makeFolder()}/content`;
  const result = await flatleaf(['import', source, '--out', out, ...flags]);
  expect(result.stderr.replace(/^[\w ]+: \d+ of \d+\n/gm, '')).toBe('');
  const files = treeOf(out) as Record<string, string>;
  return { ...result, out, files, serve: (options = {}) => serveFolder(out, options) };
}

export function importText(name: string, text: string | Buffer, ...flags: string[]) {
  return importFrom(`${makeFolder({ [name]: text })}/${name}`, ...flags);
}

/** A file's Markdown, without its front matter. */
export function bodyOf(text: string) {
  return text.replace(/^---\n.*?\n---\n/s, '').trim();
}

export const OLD_BLOG = 'https://old.test';

export function wordpressItem(id: number, fields: Record<string, string> = {}, more = '') {
  const slug = fields['wp:post_name'] ?? `post-${id}`;
  const all = {
    title: `Post ${id}`,
    link: `${OLD_BLOG}/2020/05/${slug}/`,
    guid: `${OLD_BLOG}/?p=${id}`,
    'dc:creator': 'editor',
    'content:encoded': 'Text.',
    'wp:post_id': id,
    'wp:post_date': '2020-05-06 23:30:00',
    'wp:post_date_gmt': '2020-05-07 03:30:00',
    'wp:post_name': slug,
    'wp:status': 'publish',
    'wp:post_type': 'post',
    ...fields,
  };
  return `<item>${Object.entries(all)
    .map(([name, value]) => `<${name}><![CDATA[${value}]]></${name}>`)
    .join('\n')}${more}</item>\n`;
}

export function wordpressExport(items: string[], url = OLD_BLOG) {
  return `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0"><channel><title>Tea &amp; more</title><link>${url}</link><wp:wxr_version>1.2</wp:wxr_version>
<wp:author><wp:author_login>editor</wp:author_login><wp:author_email>zebra@old.test</wp:author_email>
<wp:author_display_name>The editor</wp:author_display_name></wp:author>
${items.join('').replaceAll(OLD_BLOG, url)}</channel></rss>`;
}
