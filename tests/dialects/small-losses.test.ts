import { post } from '../support/files.ts';
import { bodiesOf } from '../support/projects.ts';
import { serve } from '../support/site.ts';

const LAYOUTS = {
  jekyll: {
    files: { '_includes/img.html': '<img src="/a.png"\n  {% if include.w %}width="1"{% endif %}\n  alt="A">' },
    page: 'a.md',
    path: '/a.html',
  },
  hugo: { files: { 'hugo.toml': '' }, page: 'content/a.md', path: '/a/' },
  mkdocs: { files: { 'mkdocs.yml': '', 'src/a.py': 'one = 1\ntwo = 2\nthree = 3\n' }, page: 'docs/a.md', path: '/a/' },
  vitepress: { files: {}, page: 'a.md', path: '/a.html' },
};

test.each([
  ['jekyll', "{% include embed/youtube.html id='x1' %}", '<iframe src="https://www.youtube-nocookie.com/embed/x1"'],
  ['jekyll', '{% vimeo 42 %}', '<iframe src="https://player.vimeo.com/video/42"'],
  ['jekyll', "{% include embed/video.html src='/a.mp4' poster='/a.png' %}", '<video src="/a.mp4" controls'],
  ['hugo', '{{< sound "Dog" "/dog.mp3" >}}', '<audio src="/dog.mp3" controls'],
  ['hugo', '{{< player url="https://youtu.be/x2?t=1" >}}', 'youtube-nocookie.com/embed/x2"'],
  ['vitepress', '<Zoom src="/a.png" alt="A" />', '<img src="/a.png" alt="A"'],
  ['jekyll', 'Before {{ page.title | }} {{ "a }} after {{ 1 | plus: 1 }}.', /^<p>Before .*after 2\.<\/p>$/],
  [
    'jekyll',
    '{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }} {{ 7 | times: 1.0 | divided_by: 2 }} {{ -7 | divided_by: 2 }}',
    '<p>3 3.5 3.5 -4</p>',
  ],
  ['jekyll', '{% include img.html %}', '<img src="/a.png" alt="A"'],
  ['jekyll', '```sh\nls\n```\n{: file="a.sh" }', '<figcaption>a.sh</figcaption>'],
  ['jekyll', "```\nls\n```\n{: .nolineno file='my notes' }", '<figcaption>my notes</figcaption>'],
  ['mkdocs', '##\u00A0Second', /^<h2 id="second"/],
  ['mkdocs', '{* src/a.py *}', /one.*two.*three/s],
  [
    'mkdocs',
    '{* ../src/a.py ln[2:3] hl[3] title["a.py"] *}',
    /a\.py<\/figcaption>(?!.*>one).*two.*line highlighted.*three/s,
  ],
  ['mkdocs', '```\n{* src/a.py *}\n```', '{* src/a.py *}'],
])('from %s, %j is kept', async (from, text, expected) => {
  const { files, page, path } = LAYOUTS[from];
  const site = await serve({ ...files, [page]: post('title: A', text) }, { from });
  expect((await bodiesOf(site, [path]))[0]).toMatch(expected);
});

test('a bad Liquid expression is reported at its line', async () => {
  const { site } = await serve({ 'a.md': post('title: A', 'One.\n\n{{ a[ }}') }, { from: 'jekyll' });
  expect(site.problems()).toMatchObject([{ file: 'a.md', line: 6, message: expect.stringContaining('shows nothing') }]);
});

test('a Jekyll blog with tabs opens on its posts, with the tabs in the top bar', async () => {
  const { text } = await serve(
    {
      '_config.yml':
        'collections: {tabs: {output: true}}\ndefaults: [{scope: {type: tabs}, values: {permalink: /:title/}}]',
      'index.html': post('layout: home', ''),
      '_posts/2025-01-01-tea.md': post('title: First tea', 'Hot.'),
      '_tabs/about.md': post('order: 2', 'Us.'),
      '_tabs/archives.md': post('layout: archives\norder: 1', ''),
      '_tabs/zebra.md': post('published: false', 'Not yet.'),
      '_tabs/yak.md': post('layout: tags\ndraft: true', ''),
      '_tabs/wolf.md': post('layout: archives\npublishDate: 2999-01-01', ''),
    },
    { from: 'jekyll' },
  );
  const page = await text('/');
  expect(page).toContain('>First tea</a>');
  expect(/<nav class="site-nav".*?<\/nav>/s.exec(page)[0].match(/(?<=>)\w+(?=<\/a>)/g)).toEqual(['Archives', 'About']);
});

test.each([
  ['["2.0", "1.0"]', '1.0', '2.0'],
  ['["2.0", "1.0"]', '2.0', '1.0'],
])('with the versions %s and a folder for %s, %s is reported', async (versions, present, missing) => {
  const { site } = await serve(
    {
      'docusaurus.config.js': 'export default {}',
      'versions.json': versions,
      'docs/a.md': 'A.',
      [`versioned_docs/version-${present}/a.md`]: 'A.',
    },
    { from: 'docusaurus' },
  );
  expect(site.problems()).toMatchObject([{ message: expect.stringContaining(`versioned_docs/version-${missing}`) }]);
});

test("Liquid's `group_by` puts equal dates into one group", async () => {
  const groups =
    '{% assign days = site.posts | group_by: "date" %}{% for day in days %}{{ day.size }} on {{ day.name | date: "%e" }};{% endfor %}';
  const posts = Object.fromEntries(
    ['02-a', '02-b', '01-c'].map((name) => [`_posts/2025-01-${name}.md`, post('title: A')]),
  );
  const site = await serve({ ...posts, 'a.md': post('title: A', groups) }, { from: 'jekyll' });
  expect((await bodiesOf(site, ['/a.html']))[0].replace(/ +/g, ' ')).toBe('<p>2 on 2;1 on 1;</p>');
});
