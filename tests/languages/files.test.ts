import { PNG, post } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { imagesIn } from '../support/pictures.ts';
import { serve } from '../support/site.ts';

const LANGUAGES = 'languages: [en, fr, pt-BR]\nmarkdown: {wikiLinks: true}';

async function picturesOf(site, address: string) {
  return imagesIn(/<article.*<\/article>/s.exec(await site.text(address))[0]).map(({ src }) => src);
}

test.each(['serve', 'hide'])('with `unusedFiles: %s`, each language gets its own picture', async (unusedFiles) => {
  const text = '![](shot.png) ![[shot.png]] <img src="/docs/shot.png">';
  const site = await serve({
    'site.yml': `${LANGUAGES}\nunusedFiles: ${unusedFiles}\nurl: https://a.test/kb`,
    'docs/a.md': text,
    'docs/a.fr.md': text,
    'docs/pt-BR/a.md': text,
    'docs/untranslated.md': text,
    'docs/shot.png': PNG,
    'docs/shot.fr.png': PNG,
    'docs/shot.pt-br.png': PNG,
  });
  for (const [address, name] of [
    ['/docs/a', 'shot.png'],
    ['/fr/docs/a', 'shot.fr.png'],
    ['/pt-br/docs/a', 'shot.pt-br.png'],
    ['/fr/docs/untranslated', 'shot.png'],
  ]) {
    expect(await picturesOf(site, `/kb${address}`)).toEqual(Array(3).fill(`/kb/docs/${name}`));
    expect(await site.status(`/kb/docs/${name}`)).toBe(200);
  }
});

test('an inherited cover, an include and the picture in that are French, also for search', async () => {
  const site = await serve({
    'site.yml': `${LANGUAGES}\nunusedFiles: hide`,
    'posts/2025-01-01_a/index.md': post('image: cover.png', '{include-file: hello}'),
    'posts/2025-01-01_a/index.fr.md': '{include-file: hello.md}',
    'posts/2025-01-01_a/cover.png': PNG,
    'posts/2025-01-01_a/cover.fr.png': PNG,
    'posts/2025-01-01_a/wave.png': PNG,
    'includes/hello.md': 'Hello',
    'includes/hello.fr.md': 'Bonjour ![](wave.png)',
  });
  expect(await site.article('/posts/a')).toContain('<p>Hello</p>');
  expect(await site.article('/fr/posts/a')).toContain('<p>Bonjour ');
  const pictures = await picturesOf(site, '/fr/posts/a');
  expect(pictures).toEqual(['/posts/a/cover.fr.png', '/posts/a/wave.png']);
  for (const url of pictures) expect(await site.status(url)).toBe(200);
  expect((await site.json('/fr/api/search?q=bonjour')).results).toMatchObject([{ url: '/fr/posts/a' }]);
});

test('a translated include may include its original', async () => {
  const site = await serve({
    'site.yml': LANGUAGES,
    'docs/a.fr.md': '{include-file: hello.md}',
    'includes/hello.md': 'Hello',
    'includes/hello.fr.md': 'En anglais : {include-file: hello.md}',
  });
  expect(await site.article('/fr/docs/a')).toContain('En anglais : Hello');
});

test('with no `languages`, each file stands alone', async () => {
  const site = await serve({
    'site.yml': 'locale: fr',
    'docs/a.md': '{include-file: hello.md} ![](shot.png)',
    'docs/shot.png': PNG,
    'docs/shot.fr.png': PNG,
    'includes/hello.md': 'Hello',
    'includes/hello.fr.md': 'Bonjour',
  });
  expect(await site.article('/docs/a')).toContain('Hello <img src="/docs/shot.png"');
});

test.each(['serve', 'hide'])("with `unusedFiles: %s`, no draft's translated file leaks", async (unusedFiles) => {
  const secret = Buffer.concat([PNG, Buffer.from('zebra')]);
  const hidden = ['shot.fr.png', 'plan.fr.png', 'plan.de.png', 'inside.png', 'cover.fr.png', 'wave.png'];
  const site = await serve({
    'site.yml': `${LANGUAGES}\nunusedFiles: ${unusedFiles}\nimages: {keepMetadata: true}`,
    'docs/a.md': post('image: cover.png', '![](shot.png)'),
    'docs/cover.png': PNG,
    'docs/a.fr.md': post('draft: true', '![](shot.png) {include-file: part}'),
    'docs/b.md': post('draft: true', '![](plan.png)'),
    'docs/c.fr.md': '{include-file: hello.md}\n\n{include-file: secret.md}',
    'docs/shot.png': PNG,
    ...Object.fromEntries(hidden.map((name) => [`docs/${name}`, secret])),
    'includes/part.md': 'Part',
    'includes/part.fr.md': '![](inside.png)',
    'includes/hello.md': 'Hello',
    'includes/hello.fr.md': post('draft: true', 'zebra ![](wave.png)'),
    'includes/secret.md': post('draft: true'),
    'includes/secret.fr.md': 'zebra',
  });
  expect(await site.article('/fr/docs/c')).toContain('<p>Hello</p>');
  for (const name of hidden) expect([name, await site.status(`/docs/${name}`)]).toEqual([name, 404]);
  for (const name of ['shot.png', 'cover.png']) expect([name, await site.status(`/docs/${name}`)]).toEqual([name, 200]);
  expect(await leaksOf(site, ['/fr/docs/a', '/fr/docs/c', '/fr/api/search?q=zebr'])).toEqual([]);
  site.write({ 'docs/c.fr.md': '{include-file: hello.md}' });
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
});
