import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { writeFiles } from '../support/files.ts';
import { copyOfSite, expectToHold, storedPath } from './stored.ts';

test('a program written for the first release gets the same values, and ends by itself', async () => {
  const content = copyOfSite();
  writeFiles(content, { '_posts/2023-02-30_no_such_day.md': 'Text.' });
  const { stdout } = await promisify(execFile)(process.execPath, [storedPath('program.mjs'), content], {
    timeout: 170_000,
  });
  const { site, renderer, markdown, stylesheet } = JSON.parse(stdout);

  expectToHold(site.home, ['From code', 'href="/blog/2024/02/03/assam"', 'href="/blog/mine.css"']);
  const problem = {
    file: expect.stringContaining('2023-02-30_no_such_day.md'),
    severity: 'error',
    message: expect.any(String),
    hint: expect.any(String),
  };
  expect(site).toMatchObject({
    unknown: 'the next handler',
    // By the program's clock the newest post is still to come.
    posts: [
      {
        slug: 'assam',
        url: '/blog/2024/02/03/assam',
        title: 'Black tea',
        status: 'published',
        date: { full: '2024-02-03' },
      },
      { slug: 'tour', title: 'A tour', tags: ['writing'], excerpt: expect.stringContaining('All the marks.') },
    ],
    post: { slug: 'assam', content: expect.stringMatching(/<p>Malty\.<\/p>.*<p>Signed<\/p>/s) },
    isDraftAbsent: true,
    problems: [problem],
    view: expect.stringContaining('<p>We drink tea.</p>'),
  });
  expect(site.events).toContainEqual(expect.objectContaining({ event: 'problem', ...problem }));

  expect(renderer.plain).toMatchObject({
    html: expect.not.stringContaining('<script'),
    toc: [
      { depth: 1, id: 'hello', text: 'Hello' },
      { depth: 2, id: 'tea', text: 'Tea' },
    ],
    links: [{ href: 'https://a.test', line: 5 }],
    problems: [{ line: 5, severity: 'warning' }],
  });
  expectToHold(renderer.hooks.html, [
    'tea <i>echo cup 2 true</i> <i>undefined no file</i>',
    '<b>shout loud a&lt;b</b>',
    'AN <em>INCLUDED</em> NOTE.',
    '<p>first</p><p>after</p>',
  ]);
  expect(renderer.hooks.problems).toMatchObject([
    { line: 1, severity: 'warning', message: expect.stringContaining('javascript:x') },
    { line: 9, severity: 'warning', message: expect.stringContaining('too weak'), hint: 'Steep longer.' },
    { line: 9, severity: 'error', message: expect.stringContaining('too cold'), hint: 'Boil it.' },
  ]);
  expect(renderer.data.html).toContain('<p>Given: Mate</p>');
  expect(renderer.file.html).toContain('<p>Come in.</p>');
  expect(renderer.file.html).not.toContain('order: 1');
  expect(renderer.switchedOff.html.trim()).toBe('<p>&lt;b&gt;a&lt;/b&gt; :smile: $x$</p>');
  expect(renderer.mail.html).toMatch(/<h2[^>]* style="[^"]*font-size/);
  expect(markdown).toBe('## Tea\n\nis **hot**');
  expect(stylesheet).toContain('.markdown');
});
