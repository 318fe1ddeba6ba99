import { bodyOf, importText } from '../support/import.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { expectAnswers } from '../support/projects.ts';

const post = (id: string, fields = {}) => ({
  id,
  slug: id,
  title: id,
  html: '<p>Text.</p>',
  type: 'post',
  status: 'published',
  visibility: 'public',
  published_at: '2020-05-06T23:30:00.000Z',
  ...fields,
});

function importPosts(posts: object[], settings = {}) {
  const data = {
    posts,
    settings: Object.entries({ title: 'Tea', timezone: 'Asia/Tokyo', mailgun_api_key: 'zebra-key', ...settings }).map(
      ([key, value]) => ({ key, value }),
    ),
    tags: [
      { id: 't1', name: 'Green tea', slug: 'green' },
      { id: 't2', name: '#zebra', slug: 'hash-zebra', visibility: 'internal' },
    ],
    posts_tags: ['t1', 't2'].map((tag) => ({ post_id: 'first', tag_id: tag })),
    users: [
      { id: 'u1', name: 'The editor', slug: 'ed', email: 'zebra@old.test', password: 'zebra-hash', bio: 'Drinks tea.' },
    ],
    posts_authors: [{ post_id: 'first', author_id: 'u1' }],
    posts_meta: [{ post_id: 'zebra-mail', email_only: 1 }],
    members: [{ email: 'zebra-member@old.test' }],
  };
  return importText('a.json', JSON.stringify({ db: [{ data }] }), '--url', 'https://old.test');
}

test('posts keep their URLs, tags, authors and ids, and nothing else of the file is copied', async () => {
  const html = '<p><a href="__GHOST_URL__/about/">Us</a></p>';
  const { files, serve } = await importPosts([post('first', { html }), post('about', { type: 'page' })]);
  expect(bodyOf(files['posts/2020-05-07_first.md'])).toBe('[Us](../pages/about.md)');
  expect(JSON.stringify(files)).not.toContain('zebra');
  const site = await serve();
  await expectAnswers(site, {
    '/first/': 200,
    '/about/': 200,
    '/tag/green/': '/tags/green-tea/',
    '/author/ed/': '/authors/the-editor/',
    '/rss/': '/rss.xml',
  });
  expect(await site.text('/first/')).toContain('Drinks tea.');
  expect(await site.text('/rss.xml')).toContain('<guid isPermaLink="false">first</guid>');
  expect(await site.text('/feed.xml')).toContain('<id>urn:guid:first</id>');
});

test('cards become Markdown, without the controls of their players', async () => {
  const html = `<div class="kg-card kg-callout-card"><div class="kg-callout-emoji">💡</div><div class="kg-callout-text">Warm the <b>pot</b></div></div>
<div class="kg-card kg-toggle-card"><div class="kg-toggle-heading"><h4 class="kg-toggle-heading-text">Why?</h4></div><div class="kg-toggle-content"><p>So.</p></div></div>
<figure class="kg-card kg-bookmark-card"><a href="https://b.test/"><div class="kg-bookmark-title">B</div><div class="kg-bookmark-description">About B</div><img src="https://b.test/icon.png"></a></figure>
<div class="kg-card kg-audio-card"><audio src="__GHOST_URL__/content/media/a.mp3"></audio><div class="kg-audio-title">Song</div><span>0:00</span></div>`;
  const { files } = await importPosts([post('first', { html })]);
  expect(bodyOf(files['posts/2020-05-07_first.md']).split('\n\n')).toEqual([
    '::: note\n💡 Warm the **pot**\n:::',
    '::: details Why?\nSo.\n:::',
    '> [B](https://b.test/)\n> \n> About B',
    'Song',
    '<audio src="https://old.test/content/media/a.mp3" controls></audio>',
  ]);
});

test('what only members, subscribers or editors saw arrives hidden', async () => {
  const gated =
    '<p>Open.</p><!--kg-gated-block:begin nonMember:false memberSegment:"status:-free" --><p>zebra</p><!--kg-gated-block:end-->';
  const { out, stdout, serve } = await importPosts([
    post('first', { html: gated }),
    ...['members', 'paid', 'tiers'].map((visibility) => post(`zebra-${visibility}`, { visibility })),
    ...['draft', 'sent', 'scheduled'].map((status) => post(`zebra-${status}`, { status })),
    post('zebra-mail'),
    post('zebra-later', { status: 'scheduled', type: 'page', published_at: '2999-01-01 10:00:00' }),
  ]);
  expect(await leaksOf(await serve(), ['/zebra-paid/', '/zebra-later/'])).toEqual([]);
  expect(await exportedLeaksOf(out)).toEqual([]);
  expect(stdout).toContain('Drafts and scheduled pages among them: 8.');
  expect(stdout).toContain('a part for members only');
});

test('all of a private site arrives hidden', async () => {
  const { files } = await importPosts([post('first')], { is_private: 'true' });
  expect(Object.keys(files).sort()).toEqual(['drafts/first.md', 'site.yml']);
});
