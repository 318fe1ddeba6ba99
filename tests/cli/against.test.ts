import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG } from '../support/files.ts';

const OPENING = 'Green tea wants water that has cooled for a while.';
const ENDING = 'Pour it before the leaves turn bitter on you.';

/** A theme with much furniture: around the article, inside it, and in the middle of its text. */
const themed = (title: string, article: string) => `<!doctype html><title>${title}</title>
<header><a href="/">The tea company of the north</a><img src="/logo.png"></header>
<div class="sidebar"><p>All of our other pages are listed here</p></div>
<main><article><h1>${title}</h1><div class="meta">Posted by the editors on a Monday, ${title}</div>
<div class="content"><p>${OPENING}</p><div class="ad">Subscribe to our weekly letter about tea</div>
${article}<p>${ENDING}</p></div>
<footer>Share this page about ${title} with friends <img src="/share.png"></footer></article>
<h2 id="comments">Comments</h2><iframe src="https://comments.test/${title}"></iframe></main>`;
const source = (title: string, middle = '') => `---\ntitle: ${title}\n---\n\n${OPENING}\n\n${middle}\n\n${ENDING}\n`;

/** `pages` has each page's Markdown and what the old tool made of it. */
async function compare(pages: Record<string, string[]>, { project = {}, built = {}, flags = [] } = {}) {
  const all = Object.entries({ plain: ['', ''], second: ['', ''], third: ['', ''], ...pages });
  const content = makeFolder({
    'hugo.toml': 'title = "Tea"',
    ...Object.fromEntries(all.map(([name, [middle]]) => [`content/${name}.md`, source(name, middle)])),
    ...project,
  });
  const old = makeFolder({
    'index.html': '<main>Welcome</main>',
    '404.html': 'Gone',
    'theme.css': '',
    ...Object.fromEntries(all.map(([name, [, html]]) => [`${name}/index.html`, themed(name, html)])),
    ...built,
  });
  return flatleaf(['check', content, '--from', 'hugo', '--against', old, ...flags]);
}

test("a theme's furniture, and what each tool prints in its own way, is no loss", async () => {
  const { stdout, code } = await compare(
    {
      quotes: [
        'It\'s "hot" -- so wait[^1] a moment.\n\n[^1]: Or two of them.',
        '<p>It’s “hot” – so wait<sup><a>1</a></sup> a moment.</p><p>Or two of them.</p>',
      ],
      code: [
        '```js\nconst water = boil(kettle, twice);\n```',
        '<button>Copy to the clipboard</button><table><td class="linenos"><pre>1</pre><td><pre><span>const</span> water = boil(kettle, twice);</pre></table>',
      ],
      picture: ['![A cup](/cup.png)', '<img src="/cup_hu_0123456789abcdef.webp">'],
      heading: ['## Water & heat', '<h2 id="water-heat">Water &amp; heat<a href="#water-heat">¶</a></h2>'],
      chinese: ['水温不要太高，八十度就好。', '<p>水温不要太高, 八十度就好.</p>'],
      shown: ['Write {{ name }} for it.', '<p>Write {{ name }} for it.</p>'],
    },
    { project: { 'static/cup.png': PNG } },
  );
  expect(stdout).toMatch(/every difference\):\n\n9 of 9 pages are whole\.\n$/);
  expect(code).toBe(0);
});

test('losses are grouped by their cause, each with its line and its fix', async () => {
  const { stdout, code } = await compare({
    a: ['{{< prices >}}', '<table><tr><td>A pot of the green costs four coins</td></tr></table>'],
    b: ['{{< prices >}}', '<table><tr><td>A pot of the green costs four coins</td></tr></table>'],
    c: ['{{< listing file="brew.py" >}}', '<pre>def brew(leaves, water): return steep(leaves)</pre>'],
    d: ['<iframe src="https://maps.test/shop"></iframe>', '<iframe src="https://maps.test/shop"></iframe>'],
    e: ['## Leaves', '<h2 id="_section_7">Leaves</h2>'],
    f: ['!!! strange\n', ''],
  });
  expect(stdout).toContain('`prices`: 2 pages\n  content/a.md:7: lost text: “A pot of the green costs four coins”');
  expect(stdout).toContain('`listing`: 1 page\n  content/c.md:7: lost code: “def brew(leaves, water)');
  expect(stdout).toContain(
    'content/d.md:7: lost embed: https://maps.test/shop\n  Fix: Allow these frames in site.yml:\n    markdown: {frameHosts: [maps.test]}',
  );
  expect(stdout).toContain('start shortcodes/prices.eta in that folder from this:\n    <div>');
  expect(stdout).toContain('content/e.md: lost anchor: #_section_7');
  expect(stdout).toContain('content/f.md:7: syntax shows: !!! strange');
  expect(stdout).toMatch(/3 of 9 pages are whole\.\n$/);
  expect(code).toBe(0);
});

test('a page that has lost all it had is not whole', async () => {
  const { stdout } = await compare(
    {},
    {
      project: { 'content/only.md': '---\ntitle: Only\n---\n{{< chart sales >}}' },
      built: { 'only/index.html': '<main><img src="/charts/0f3a.png"></main>' },
    },
  );
  expect(stdout).toContain('content/only.md:4: lost picture: /charts/0f3a.png');
});

test('what we would publish and the old build lacks is an error, and comes first', async () => {
  const options = {
    project: {
      'content/secret.md': source('secret'),
      'content/draft.md': '---\ndraft: true\n---\nTea.',
      'static/plan.pdf': 'plan',
      'static/renamed.pdf': 'the same bytes',
    },
    built: { 'assets/renamed-1a2b.pdf': 'the same bytes', 'gone/index.html': themed('gone', '') },
  };
  const { stdout, code } = await compare({}, options);
  expect(stdout).toMatch(
    /difference\):\n\nerror: 2 files would be published.*\n {2}content\/secret.md, at \/secret\n {2}static\/plan.pdf, at \/plan.pdf\n/,
  );
  expect(code).toBe(1);
  const problems = JSON.parse((await compare({}, { ...options, flags: ['--json'] })).stdout);
  expect(problems.map(({ file, severity }) => `${file} ${severity}`)).toEqual([
    'content/secret.md error',
    'static/plan.pdf error',
    'site.yml warning',
  ]);
});

test('an old URL that does not answer is named, with the redirect for a page that has moved', async () => {
  const { stdout } = await compare(
    { links: ['', '<p><a href="../files/menu.pdf">Menu</a></p>'] },
    {
      project: { 'content/moved.md': source('Moved away') },
      built: {
        'old/place.html': themed('Moved away', ''),
        'gone/index.html': themed('gone', ''),
        'files/menu.pdf': 'menu',
        'category/green/index.html': '<main>A list</main>',
      },
    },
  );
  expect(stdout).toContain('No answer at 2 old URLs\n  /gone/\n  /files/menu.pdf\n');
  expect(stdout).toContain('    redirects:\n      "/old/place.html": "/moved"');
  expect(stdout).toContain('No answer at 1 old list of posts');
  expect(stdout).not.toContain('would be published');
  expect(stdout).toMatch(/4 of 6 pages are whole\.\n$/);
});

test('with no old build, check says that it could not compare', async () => {
  const content = makeFolder({ 'hugo.toml': '', 'content/a.md': 'Tea.' });
  expect((await flatleaf(['check', content, '--from', 'hugo'])).stdout).toContain(
    'could not be compared with the old site',
  );
  const { stderr, code } = await flatleaf(['check', content, '--from', 'hugo', '--against', content]);
  expect(stderr).toContain(`${content} has no HTML pages`);
  expect(code).not.toBe(0);
});

test('a formula that the old site left to a script is no loss', async () => {
  const tex = String.raw`\frac{\alpha}{\beta} + \gamma \cdot \delta`;
  const { stdout } = await compare(
    { math: [`$$${tex}$$`, `<p>$$${tex}$$</p>`] },
    { project: { 'site.yml': 'markdown: {math: true}' } },
  );
  expect(stdout).not.toContain('lost');
  expect(stdout).toContain('pages are whole.');
});

test('code that became prose, a player from front matter and a heading that shows its marks are losses', async () => {
  const player = '<iframe src="https://www.youtube.com/embed/Tea4Two_x"></iframe>';
  const { stdout } = await compare(
    {
      code: ['{{< high js >}}\nlet water = boil(kettle);\n{{< /high >}}', '<pre>let water = boil(kettle);</pre>'],
      heading: ['##\u00A0Second cup', '<h2>Second cup</h2>'],
      command: ['Then run `kill <PID>` twice.', '<p>Then run <code>kill &lt;PID&gt;</code> twice.</p>'],
    },
    {
      project: { 'content/talk.md': source('talk').replace('---\n\n', 'video: {id: Tea4Two_x}\n---\n\n') },
      built: { 'talk/index.html': themed('talk', '').replace('</h1>', `</h1>${player}`) },
    },
  );
  expect(stdout).toContain('`high`: 1 page\n  content/code.md:7: lost code: “let water = boil(kettle);”');
  expect(stdout).toContain('content/talk.md:1: lost embed: https://www.youtube.com/embed/Tea4Two_x');
  expect(stdout).toContain('syntax shows: ## Second cup');
  expect(stdout).toMatch(/4 of 7 pages are whole\.\n$/);
});

test('a page that we hide is lost, even where a list of ours answers at its URL', async () => {
  const content = makeFolder({
    'site.yml': 'docsPath: /',
    'docs/index.md': '---\ntitle: Never closed',
    'docs/a.md': OPENING,
  });
  const old = makeFolder({ 'index.html': themed('Home', ''), 'a/index.html': `<main><p>${OPENING}</p></main>` });
  const { stdout } = await flatleaf(['check', content, '--against', old]);
  expect(stdout).toContain('No answer at 1 old URL\n  /\n');
  expect(stdout).toMatch(/1 of 2 pages are whole\.\n$/);
});
