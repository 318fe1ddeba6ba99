// The short ways that a save takes. The scan that follows would hide a fault in them from a test over HTTP.

import { differenceOf, readContent } from '../../server/content/read.ts';
import { rereadFiles } from '../../server/content/reread.ts';
import { openConfig } from '../../server/live/load-config.ts';
import { checkOptions } from '../../server/live/options.ts';
import { buildIndex } from '../../server/site/build.ts';
import { redirectFor } from '../../server/site/redirects.ts';
import { makeFolder, PNG, writeFiles } from '../support/files.ts';

async function open(files) {
  const folder = makeFolder(files);
  const config = await openConfig(checkOptions({ content: folder }));
  const { sources, settings } = config;
  const save = (content, changes) => {
    writeFiles(folder, changes);
    return rereadFiles(content, new Set(Object.keys(changes).map((name) => `${folder}/${name}`)), sources, settings);
  };
  return { config, save, scan: () => readContent(sources, settings) };
}

const labelsOf = ({ files }) => files.map(({ label }) => label);

test('a new entry is read by itself, into the place that a scan gives it', async () => {
  const { save, scan } = await open({ 'docs/a/b.md': 'B', 'docs/c.md': 'C', 'posts/2025-01-01_a.md': 'A' });
  let content = await scan();
  for (const name of [
    'docs/a.md',
    'docs/a-b.md',
    'docs/a/z.md',
    'docs/z.md',
    'posts/2024-01-01_a.md',
    'docs/_part.md',
    'docs/a/.x.md',
  ]) {
    content = save(content, { [name]: 'New' });
    expect(labelsOf(content)).toEqual(labelsOf(await scan()));
  }
});

test.each([
  ['a picture', 'docs/p.png', ''],
  ['a file in a new folder', 'docs/new/b.md', ''],
  ['what may be a translation', 'docs/b.fr.md', 'languages: [en, fr]'],
])('%s waits for the scan, since a file that hides it may follow', async (_, name, settings) => {
  const { save, scan } = await open({ 'docs/a.md': 'A', 'site.yml': settings });
  expect(labelsOf(save(await scan(), { [name]: name.endsWith('png') ? PNG : 'New' }))).toEqual(['docs/a.md']);
});

test.each(['a', 'c', 'd', 'e', 'g'])(
  'a save of %s.md differs by that file alone, and its removal withdraws',
  async (name) => {
    const { save, scan } = await open({ 'docs/b.md': 'B', 'docs/d.md': 'D', 'docs/f.md': 'F' });
    const file = `docs/${name}.md`;
    const before = await scan();
    const saved = save(before, { [file]: 'New' });
    const removed = { ...saved, files: saved.files.filter(({ label }) => label !== file) };
    expect(differenceOf(before, saved)).toMatchObject({ files: [{ label: file }], withdraws: false });
    expect(differenceOf(saved, removed)).toMatchObject({ files: [{ label: file }], withdraws: true });
    expect(differenceOf(saved, saved).files).toEqual([]);
  },
);

test("a post's fallback addresses follow its slug, when an older post takes that", async () => {
  const { config, save, scan } = await open({ 'posts/2025-01-02_tea.md': 'Newer' });
  const targetIn = (content, address) =>
    redirectFor(buildIndex(content, config, Date.UTC(2026, 0), false), address)?.to;
  const before = await scan();
  expect(targetIn(before, '/posts/2025-01-02_tea-2')).toBeUndefined();
  const after = save(before, { 'posts/2025-01-01_tea.md': 'Older' });
  expect(targetIn(after, '/posts/2025-01-02_tea-2')).toBe('/posts/tea-2');
  expect(targetIn(after, '/posts/2025-01-01_tea')).toBe('/posts/tea');
});
