import { existsSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG } from '../support/files.ts';
import { bodyOf, importText, wordpressItem as item, OLD_BLOG, wordpressExport } from '../support/import.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { expectAnswers } from '../support/projects.ts';

const UPLOADS = `${OLD_BLOG}/wp-content/uploads/2020`;
const meta = (key: string, value: string) =>
  `<wp:postmeta><wp:meta_key>${key}</wp:meta_key><wp:meta_value>${value}</wp:meta_value></wp:postmeta>`;
const upload = (id: number, name: string, parent = '0') =>
  item(id, {
    'wp:post_type': 'attachment',
    'wp:status': 'inherit',
    'wp:attachment_url': `${UPLOADS}/${name}`,
    'wp:post_parent': parent,
  });
const importItems = (items: string[], ...flags: string[]) => importText('a.xml', wordpressExport(items), ...flags);

test('a post keeps its URL, its day, its tags, its author and its id in feeds', async () => {
  const terms =
    '<category domain="category" nicename="green-2">Green tea</category><category domain="post_tag" nicename="hot">hot</category>';
  const { files, stdout, serve } = await importItems([
    item(
      1,
      {
        title: 'Tea: "yes" &amp; no',
        'wp:is_sticky': '1',
        'content:encoded': `<a href="${OLD_BLOG}/?page_id=2">Us</a>`,
      },
      terms + meta('_wp_old_slug', 'older'),
    ),
    item(2, { 'wp:post_type': 'page', link: `${OLD_BLOG}/about/us/` }),
  ]);
  expect(files['posts/2020-05-06_post-1.md']).toBe(`---
title: 'Tea: "yes" & no'
date: 2020-05-06 23:30:00 -04:00
author: The editor
tags:
  - Green tea
  - hot
pinned: true
aliases:
  - /2020/05/older
  - /?p=1
feedId: ${OLD_BLOG}/?p=1
---

[Us](../pages/about/us.md)
`);
  expect(stdout).toContain('2 of 2 pages are whole.');
  const site = await serve();
  await expectAnswers(site, {
    '/2020/05/post-1/': 200,
    '/about/us/': 200,
    '/2020/05/older/': '/2020/05/post-1/',
    '/category/green-2/': '/tags/green-tea/',
    '/author/editor/': '/authors/the-editor/',
    '/2020/05/': '/archive/',
    '/feed/': '/rss.xml',
  });
  expect(await site.text('/rss.xml')).toContain(`<guid isPermaLink="false">${OLD_BLOG}/?p=1</guid>`);
});

test('a classic post gets its paragraphs, captions, galleries and players', async () => {
  const content = `One
line

Two [sic] <!--more-->

[caption id="a" width="300"]<img src="${UPLOADS}/a.png" alt="Cup" /> A cup[/caption]

[gallery ids="3,2"]

https://youtu.be/abc

[code language="js"]a[0] < b

c[/code]

[[gallery]] [box color="red"]Kept[/box]`;
  const { files, stdout } = await importItems([
    item(1, { 'content:encoded': content }),
    upload(2, 'a.png'),
    upload(3, 'b.png'),
  ]);
  expect(
    bodyOf(files['posts/2020-05-06_post-1.md'])
      .replace(/" title.*/, '')
      .split('\n\n'),
  ).toEqual([
    'One<br>\nline',
    'Two \\[sic\\]',
    '<!-- more -->',
    `![Cup](${UPLOADS}/a.png "A cup")`,
    `![](${UPLOADS}/b.png) ![](${UPLOADS}/a.png)`,
    '<iframe src="https://www.youtube-nocookie.com/embed/abc',
    '```js\na[0] < b',
    'c\n```',
    '\\[gallery\\] Kept',
  ]);
  expect(stdout).toContain('the shortcode `[box]`');
  expect(stdout).toContain('stay links (--media or --download would copy them): 2');
});

test('what WordPress hid arrives hidden, with its pictures, and can then be published', async () => {
  const zebra = (id: number, fields: object, more = '') =>
    item(
      id,
      {
        title: 'zebra',
        'wp:post_name': `zebra-${id}`,
        'content:encoded': `zebra <img src="${UPLOADS}/zebra.png">`,
        ...fields,
      },
      more,
    );
  const menu = '<category domain="nav_menu" nicename="main">Main</category>';
  const media = makeFolder({ '2020/zebra.png': PNG, '2020/cup.png': PNG, '2020/zebra-unused.png': PNG });
  const { out, files, serve } = await importItems(
    [
      item(
        1,
        { 'content:encoded': `<img src="${UPLOADS}/cup-300x200.png">` },
        '<wp:comment><wp:comment_content>zebra</wp:comment_content></wp:comment>',
      ),
      ...['draft', 'pending', 'private', 'trash', 'future'].map((status, i) =>
        zebra(i + 2, { 'wp:status': status }, '<category domain="post_tag" nicename="zebra">zebra</category>'),
      ),
      zebra(7, { 'wp:post_password': 'open-sesame' }),
      zebra(8, {
        'wp:status': 'future',
        'wp:post_date': '2999-01-01 10:00:00',
        'wp:post_date_gmt': '2999-01-01 10:00:00',
      }),
      zebra(9, { 'wp:status': 'private', 'wp:post_type': 'page' }),
      zebra(10, { 'wp:post_type': 'contact_message' }),
      item(
        11,
        { title: '', 'wp:post_type': 'nav_menu_item' },
        menu + meta('_menu_item_type', 'post_type') + meta('_menu_item_object_id', '9'),
      ),
    ],
    '--media',
    media,
  );
  const site = await serve();
  expect(await leaksOf(site, ['/wp-content/uploads/2020/zebra.png', '/2020/05/zebra-7/'])).toEqual([]);
  expect(await exportedLeaksOf(out)).toEqual([]);
  expect(await site.status('/wp-content/uploads/2020/zebra.png')).toBe(404);
  expect(await site.status('/wp-content/uploads/2020/cup-300x200.png')).toBe(200);
  expect(JSON.stringify(files)).not.toMatch(/open-sesame|zebra@|zebra-unused/);
  expect(Object.keys(files)).toContain('posts/2999-01-01_zebra-8.md');
  expect(await flatleaf(['publish', 'zebra-2', '--content', out])).toMatchObject({ code: 0 });
  expect((await flatleaf(['check', out])).stdout).toBe('');
});

test('XML that is not quite valid gives the same files as a clean export', async () => {
  const clean = wordpressExport([item(1, { 'content:encoded': 'Tea\n\nand cake' }), item(2)]);
  const damaged = `\uFEFF<b>Warning</b>: PHP said so\n${clean.replace('&amp;', '&').replace('Tea\n', 'Te\x0Ba\n').replaceAll('\n', '\r\n')}`;
  expect((await importText('a.xml', damaged)).files).toEqual((await importText('a.xml', clean)).files);
});

test('the last post of an export that is cut off is a draft, since its password may be what is missing', async () => {
  const whole = wordpressExport([item(1), item(2)]);
  const { files, stdout } = await importText('a.xml', whole.slice(0, whole.lastIndexOf('</item>')));
  expect(Object.keys(files).sort()).toEqual(['drafts/post-2.md', 'posts/2020-05-06_post-1.md', 'site.yml']);
  expect(stdout).toContain('cut off');
});

test('no slug or link can put a file outside the new folder, or take the name of another', async () => {
  const { out, files, serve } = await importItems([
    item(1, { 'wp:post_type': 'page', link: `${OLD_BLOG}/..%2F..%2Fescaped/` }),
    item(2, { 'wp:post_type': 'page', link: `${OLD_BLOG}/_notes/` }),
    item(3, { 'wp:status': 'draft', link: '', 'wp:post_name': '../../same' }),
    item(4, { 'wp:status': 'draft', link: '', 'wp:post_name': '../../same' }),
    item(5, { 'wp:post_name': '%d1%87%d0%b0%d0%b9' }),
  ]);
  expect(existsSync(`${out}/../escaped.md`)).toBe(false);
  expect(Object.keys(files)).toHaveLength(6);
  await expectAnswers(await serve(), { '/_notes/': 200, '/2020/05/чай/': 200 });
});

test('what a plugin or a style kept from readers is left out, and any linked upload is copied', async () => {
  const content = `Open [members_only]zebra[/members_only]<div style="display:none">zebra</div><a href="${UPLOADS}/list.csv">List</a>`;
  const { files, stdout } = await importItems(
    [item(1, { 'content:encoded': content })],
    '--media',
    makeFolder({ '2020/list.csv': 'a,b' }),
  );
  expect(bodyOf(files['posts/2020-05-06_post-1.md'])).toBe('Open [List](/wp-content/uploads/2020/list.csv)');
  expect(files['public/wp-content/uploads/2020/list.csv']).toBe('a,b');
  expect(stdout).toContain('may have hidden its content');
});

test('with plain permalinks, the old URLs redirect, and those of hidden posts show nothing', async () => {
  const { serve } = await importItems([
    item(1, { link: `${OLD_BLOG}/?p=1` }),
    item(2, { 'wp:post_type': 'page', link: `${OLD_BLOG}/?page_id=2` }),
    item(3, { 'wp:status': 'private', link: `${OLD_BLOG}/?p=3` }),
    item(4, { link: `${OLD_BLOG}/2020/05/06/post-4/` }),
  ]);
  const site = await serve();
  const titleAt = async (url: string) => {
    const { status, headers } = await site.get(url);
    return [status, /<h1[^>]*>([^<]*)/.exec(await site.text(headers.location))[1]];
  };
  expect(await titleAt('/?p=1')).toEqual([301, 'Post 1']);
  expect(await titleAt('/?page_id=2')).toEqual([301, 'Post 2']);
  expect(await titleAt('/?p=4')).toEqual([301, 'Post 4']);
  expect(await titleAt('/2020/05/06/')).toEqual([301, 'Archive']);
  expect(await site.text('/?p=3')).toBe(await site.text('/?p=99'));
});
