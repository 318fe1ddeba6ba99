import { post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const HUGO = {
  'hugo.toml': '',
  'content/posts/a.md': post('title: Alpha\ndate: 2025-01-01', 'A.'),
  'content/posts/b.md': post('title: Beta\ndate: 2025-01-02', 'B.'),
  'content/notes/c.md': post('title: Gamma\ndate: 2025-01-03', 'C.'),
  'content/notes/d.md': post('title: Zebra\ndate: 2025-01-04\ndraft: true', 'D.'),
};

const titlesIn = (page: string) => [...new Set(page.match(/Alpha|Beta|Gamma|Zebra/g))].sort();

async function open(files: Record<string, string>, from: string) {
  const site = await serve(files, { from });
  const follow = async (path: string) => (await fetch(site.origin + path)).text();
  expect(site.site.problems()).toEqual([]);
  return follow;
}

test('each Hugo section of posts has its list, its feed and its pages at the old URLs', async () => {
  const text = await open({ ...HUGO, 'content/notes/_index.md': post('title: Field notes', '') }, 'hugo');
  for (const path of ['/notes/', '/notes/index.xml', '/notes/page/1/'])
    expect(titlesIn(await text(path))).toEqual(['Gamma']);
  for (const path of ['/posts/', '/posts/index.xml']) expect(titlesIn(await text(path))).toEqual(['Alpha', 'Beta']);
  for (const path of ['/', '/index.xml']) expect(titlesIn(await text(path))).toEqual(['Alpha', 'Beta', 'Gamma']);
  expect(await text('/notes/')).toContain('<h1>Field notes</h1>');
});

test("a section's text stays, beside its list", async () => {
  const text = await open({ ...HUGO, 'content/notes/_index.md': post('title: Notes', 'Short things.') }, 'hugo');
  expect(await text('/notes/')).toContain('Short things.');
  for (const path of ['/notes/all', '/notes/index.xml']) expect(titlesIn(await text(path))).toEqual(['Gamma']);
});

test.each(['draft: true', 'publishDate: 2999-01-01'])(
  'a section page with `%s` does not name the list',
  async (line) => {
    const text = await open({ ...HUGO, 'content/notes/_index.md': post(`title: Zebra\n${line}`, '') }, 'hugo');
    for (const path of ['/', '/notes/', '/notes/index.xml']) expect(await text(path)).not.toContain('Zebra');
  },
);

test('two Material blogs are two blogs', async () => {
  const text = await open(
    {
      'mkdocs.yml': 'plugins:\n  - blog\n  - blog: {blog_dir: news, post_url_format: "{slug}"}',
      'docs/index.md': '# Home',
      'docs/blog/index.md': '# Blog',
      'docs/blog/posts/a.md': post('date: 2025-01-01', '# Alpha'),
      'docs/news/index.md': '# News',
      'docs/news/posts/c.md': post('date: 2025-01-03', '# Gamma'),
      'docs/news/posts/d.md': post('date: 2025-01-04\ndraft: true', '# Zebra'),
    },
    'mkdocs',
  );
  for (const path of ['/blog/', '/blog/2025/01/01/alpha/']) expect(titlesIn(await text(path))).toEqual(['Alpha']);
  for (const path of ['/news/', '/news/feed.xml', '/news/gamma/'])
    expect(titlesIn(await text(path))).toEqual(['Gamma']);
});
