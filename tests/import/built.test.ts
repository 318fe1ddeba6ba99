import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG } from '../support/files.ts';
import { bodyOf, importFrom } from '../support/import.ts';
import { expectAnswers } from '../support/projects.ts';

const frame = (title: string, main: string, { lang = 'en', side = '', head = '' } = {}) =>
  `<!doctype html><html lang="${lang}"><title>${title} | Tea</title><link rel="stylesheet" href="/kb/theme.css">${head}
<header><a href="/kb/"><img src="/kb/logo.png"></a><nav><a href="/kb/about/">About</a></nav></header>${side}
<div id="wrap">${main}</div><footer><p>All rights are kept by the company of tea.</p></footer>`;
const post = (title: string, text: string, day: string) =>
  frame(
    title,
    `<article><h1>${title}</h1><p class="byline">Posted <time datetime="${day}">then</time></p><div class="text">${text}</div>
<p><a href="/kb/tags/green-tea/">Green Tea</a></p><div class="box">Share this post with all of your friends</div></article>`,
  );
const list = (title: string) =>
  frame(title, '<h2><a href="/kb/blog/one/">One</a></h2><h2><a href="/kb/blog/two/">Two</a></h2>');

const BLOG = {
  'theme.css': '',
  'logo.png': PNG,
  'index.html': list('Home'),
  'page/7/index.html': list('Older'),
  'tags/green-tea/index.html': list('Green Tea'),
  'about/index.html': frame('About', '<article><h1>About</h1><div class="text"><p>We drink tea.</p></div></article>'),
  'blog/one/index.html': post(
    'One',
    '<p>Boil water, as <a href="../two/#x">the other</a> says.</p><p><img src="cup.png" alt="Cup"></p>',
    '2020-05-06',
  ),
  'blog/one/cup.png': PNG,
  'blog/two/index.html': post(
    'Two',
    '<h2 id="x">Pour</h2><p>Slowly. <a href="/kb/files/menu.pdf">Menu</a></p>',
    '2020-06-07',
  ),
  'blog/2019/01/02/tags/index.html': post('Tags', '<p>A post about tags.</p>', '2019-01-02'),
  'files/menu.pdf': 'PDF',
  'old/index.html': '<meta http-equiv="refresh" content="0; url=/kb/blog/two/">',
  'atom.xml': `<feed><title>Tea</title><entry><id>tag:old.test,2020:two</id><link href="https://old.test/kb/blog/two/"/><published>2020-06-07T09:00:00+02:00</published></entry></feed>`,
};

test('a built blog under a sub-path gives its posts with no theme around them, and every old URL answers', async () => {
  const { files, stdout, out, serve } = await importFrom(makeFolder(BLOG));
  expect(Object.keys(files).sort()).toEqual([
    'pages/about.md',
    'posts/2019-01-02_tags.md',
    'posts/2020-05-06_one/cup.png',
    'posts/2020-05-06_one/index.md',
    'posts/2020-06-07_two.md',
    'public/files/menu.pdf',
    'site.yml',
  ]);
  expect(files['posts/2020-05-06_one/index.md']).toBe(
    '---\ntitle: One\ntags:\n  - Green Tea\n---\n\nBoil water, as [the other](../2020-06-07_two.md#x) says.\n\n![Cup](cup.png)\n',
  );
  expect(stdout).toContain('4 of 4 pages are whole.');
  const site = await serve();
  await expectAnswers(site, {
    '/kb/blog/one/': 200,
    '/kb/blog/one/cup.png': 200,
    '/kb/blog/2019/01/02/tags/': 200,
    '/kb/files/menu.pdf': 200,
    '/kb/tags/green-tea/': 200,
    '/kb/page/7/': '/kb/',
    '/kb/old/': '/kb/blog/two/',
    '/kb/atom.xml': '/kb/feed.xml',
  });
  expect(await site.text('/kb/feed.xml')).toContain('<id>tag:old.test,2020:two</id>');
  expect(await flatleaf(['check', out, '--strict'])).toMatchObject({ code: 0, stdout: '' });
});

test('docs keep the order of a sidebar that each page shows only in part, and their translations', async () => {
  const doc = (prefix: string, title: string, text: string, open = '') => {
    const link = (path: string, words: string) => `<a href="/kb${prefix}/guide/${path}.html">${words}</a>`;
    const inner = open && `<ul><li>${link('use/pour', 'Pour')}<li>${link('use/boil', 'Boiling')}</ul>`;
    const side = `<aside><p>Start</p><ul><li>${link('zeta', 'Zeta')}<li>${link('use', 'Use')}${inner}<li>${link('alpha', 'Alpha')}</ul></aside>`;
    return frame(title, `<main><h1>${title}</h1><p>${text}</p></main>`, { side, lang: prefix.slice(1) || 'en' });
  };
  const { files, serve } = await importFrom(
    makeFolder({
      'theme.css': '',
      'guide/alpha.html': doc('', 'Alpha', 'The last page.'),
      'guide/zeta.html': doc('', 'Zeta', 'The first page.'),
      'guide/use.html': doc('', 'Use', 'How to use it.', 'open'),
      'guide/use/pour.html': doc('', 'Pour', 'Pour it.', 'open'),
      'guide/use/boil.html': doc('', 'Boil', 'Boil it.', 'open'),
      'fr/guide/alpha.html': doc('/fr', 'Alpha', 'La dernière page.'),
      'fr/guide/zeta.html': doc('/fr', 'Zeta', 'The first page.'),
    }),
  );
  expect(files['site.yml']).toContain(`sidebar:
  - title: Start
    items:
      - zeta.md
      - page: use/index.md
        items:
          - use/pour.md
          - page: use/boil.md
            title: Boiling
      - alpha.md
`);
  expect(bodyOf(files['docs/alpha.fr.md'])).toBe('La dernière page.');
  expect(Object.keys(files)).not.toContain('docs/zeta.fr.md');
  await expectAnswers(await serve(), {
    '/kb/guide/use/boil.html': 200,
    '/kb/fr/guide/zeta.html': 200,
    '/kb/fr/guide/alpha.html': 200,
  });
});

test('a date in a sentence is text, on a site of two pages that names its path only in its links', async () => {
  const page = (title: string, text: string) =>
    `<title>${title}</title><div><a href="/kb/">Home</a> <a href="/kb/about.html">About</a></div><h1>${title}</h1>${text}<div>© The company of tea</div>`;
  const sentence = 'Our opening hours changed on <time datetime="2020-02-02">2 Feb</time> because of the flood.';
  const { files } = await importFrom(
    makeFolder({ 'index.html': page('Tea', '<p>We sell tea.</p>'), 'about.html': page('About', `<p>${sentence}</p>`) }),
  );
  expect(bodyOf(files['pages/about.md'])).toBe('Our opening hours changed on 2 Feb because of the flood.');
  expect(bodyOf(files['pages/index.md'])).toBe('We sell tea.');
  expect(files['site.yml']).toContain('url: http://localhost:3000/kb');
});

test('a date and tags that stand above <article> still make a post', async () => {
  const page = (title: string, day: string) =>
    `<title>${title}</title><main><div><h1>${title}</h1><time datetime="${day}">then</time> <a href="/tags/tea/">tea</a></div>
<div><article><p>What there is to say of ${title}, at some length.</p><h1>A part of ${title}</h1><p>More of ${title}.</p></article></div></main>`;
  const source = makeFolder({
    'blog/one/index.html': page('One', '2020-05-06'),
    'blog/two/index.html': page('Two', '2020-06-07'),
  });
  const { files } = await importFrom(source);
  expect(Object.keys(files).filter((name) => name.endsWith('.md'))).toEqual([
    'posts/2020-05-06_one.md',
    'posts/2020-06-07_two.md',
  ]);
  expect(files['posts/2020-05-06_one.md']).toContain('tags:\n  - tea');
});
