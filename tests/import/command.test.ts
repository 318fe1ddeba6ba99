import { existsSync, readdirSync } from 'node:fs';
import { download } from '../../server/tools/import/remote/download.ts';
import { flatleaf, launch } from '../support/command.ts';
import { eventually, makeFolder, PNG, treeOf } from '../support/files.ts';
import { bodyOf, importText, OLD_BLOG, wordpressExport, wordpressItem } from '../support/import.ts';
import { listenTo } from '../support/site.ts';

const EXPORT = wordpressExport([wordpressItem(1)]);

test.each([
  ['missing.xml', [], 'there is nothing at missing.xml'],
  ['notes.txt', [], 'notes.txt is no export that Flatleaf can read'],
  ['feed.xml', [], 'feed.xml is not an export from WordPress'],
  ['half.json', [], 'half.json is not whole JSON'],
  ['project', [], 'project looks like a project of MkDocs. Add --from mkdocs'],
  ['project', ['--from', 'jekyll'], 'Give --from mkdocs'],
  ['a.xml', ['--from', 'hugo'], 'a.xml is a file'],
  ['a.xml', ['--media', 'none'], 'there is no media folder none'],
  ['a.xml', ['--out', 'project'], 'project is not an empty folder'],
  ['project', ['--from', 'mkdocs', '--out', 'project/new'], 'never changes its source'],
])('importing %s %j is refused with the cause, and leaves nothing behind', async (source, flags, message) => {
  const cwd = makeFolder({
    'a.xml': EXPORT,
    'notes.txt': 'Hello',
    'feed.xml': '<rss><channel></channel></rss>',
    'half.json': '{"db": [',
    'project/mkdocs.yml': 'site_name: A',
  });
  const before = readdirSync(cwd, { recursive: true });
  const { code, stderr } = await flatleaf(['import', source, '--out', 'new/content', ...flags], { cwd });
  expect(stderr).toContain(message);
  expect(code).toBe(1);
  expect(readdirSync(cwd, { recursive: true })).toEqual(before);
});

/** An old site's host, with a picture, a page in place of another, one that is too large, and one that never ends. */
async function oldHost() {
  const asked = [];
  const host = await listenTo((request, response) => {
    asked.push(request.url);
    if (request.url === '/moved.png') response.writeHead(302, { location: '/cup.png' }).end();
    else if (request.url === '/page.png') response.writeHead(200, { 'content-type': 'text/html' }).end('Not found');
    else if (request.url === '/endless.png') response.writeHead(200).write('.');
    else if (request.url === '/cup.png') response.writeHead(200, { 'content-type': 'image/png' }).end(PNG);
    else response.writeHead(404).end();
  });
  return { ...host, asked };
}

const showing = (urls: string[]) =>
  wordpressItem(1, { 'content:encoded': urls.map((url) => `<img src="${url}">`).join('\n\n') });

test('--download fetches the pictures, and says why each of the others stays a link', async () => {
  const [host, other] = [await oldHost(), await oldHost()];
  const own = ['moved', 'page', 'gone'].map((name) => `${OLD_BLOG}/${name}.png`);
  const text = wordpressExport([showing([...own, `${other.origin}/cup.png`])], host.origin);
  const { files, stdout } = await importText('a.xml', text, '--download');
  expect(bodyOf(files['posts/2020-05-06_post-1.md']).split('\n\n')).toEqual([
    '![](/moved.png)',
    `![](${host.origin}/page.png)`,
    `![](${host.origin}/gone.png)`,
    `![](${other.origin}/cup.png)`,
  ]);
  expect(files['public/moved.png']).toBe(PNG.toString());
  for (const reason of ['the answer is no picture', 'the host answered 404', 'it is on a private network'])
    expect(stdout).toContain(reason);
  expect(other.asked).toEqual([]);
});

test('without --download no host is asked', async () => {
  const host = await oldHost();
  await importText('a.xml', wordpressExport([showing([`${OLD_BLOG}/cup.png`])], host.origin));
  expect(host.asked).toEqual([]);
});

test('a download that is too large or too slow is given up, and leaves no file', async () => {
  const { origin } = await oldHost();
  const folder = makeFolder();
  const get = (name: string, limits: object) =>
    download(new URL(`${origin}/${name}.png`), `${folder}/a`, new URL(origin).host, {
      bytes: 1000,
      milliseconds: 60_000,
      ...limits,
    });
  await expect(get('cup', { bytes: 10 })).rejects.toThrow('it is over');
  await expect(get('endless', { milliseconds: 50 })).rejects.toThrow('it took over');
  expect(treeOf(folder)).toEqual({});
});

test('an import that is stopped leaves nothing behind', async () => {
  const host = await oldHost();
  const cwd = makeFolder({ 'a.xml': wordpressExport([showing([`${OLD_BLOG}/endless.png`])], host.origin) });
  const { child, ended } = launch(['import', 'a.xml', '--out', 'content', '--download'], { cwd });
  await eventually(() => expect(host.asked).toEqual(['/endless.png']));
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130 });
  expect(existsSync(`${cwd}/content`)).toBe(false);
});
