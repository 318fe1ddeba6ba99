import { eventually, post } from '../../support/files.ts';
import { serve } from '../../support/site.ts';

const plugins = [
  {
    name: 'race',
    dataTypes: {
      finishers: {
        schema: {
          type: 'object',
          required: ['name'],
          properties: { name: { type: 'string' }, place: { type: 'integer' } },
        },
        components: {
          'finishing-table':
            '<div title="<%= it.attributes.title %>"><% for (const r of it.records) { %><%= r.name %>;<% } %></div>',
        },
      },
    },
  },
];
const open = (data: string, files = {}, options = {}) =>
  serve(
    { 'posts/2025-01-01_a.md': post(`title: A\ndata:\n  ${data}`, '[[finishing-table title="<b>"]]'), ...files },
    { plugins, ...options },
  );

test('inline records and attributes are rendered, escaped', async () => {
  const { site } = await open('finishers: [{name: "<i>", place: 1}, {name: B}]');
  expect((await site.post('a')).content).toBe('<div title="&lt;b&gt;">&lt;i&gt;;B;</div>\n');
  expect(site.problems()).toEqual([]);
});

test.each(['race', 'race.json', '[race]'])('`finishers: %s` reads the file, and follows its changes', async (name) => {
  const { write, article } = await open(`finishers: ${name}`, { 'data/race.json': '[\n\t{"name": "A"}\n]' });
  expect(await article('/posts/a')).toContain('>A;<');
  write({ 'data/race.json': '[{"name": "B"}]' });
  await eventually(async () => expect(await article('/posts/a')).toContain('>B;<'));
});

test.each([
  ['finishers: [{name: A, place: first}]', 'posts/2025-01-01_a.md', 3, '`place` must be integer'],
  ['finishers: bad', 'data/bad.yml', 2, '`name` is missing'],
  ['finishers: none', 'posts/2025-01-01_a.md', 3, 'there is no data file'],
  ['finishers: ../site.yml', 'posts/2025-01-01_a.md', 3, 'leads out of'],
])('`%s` is an error that says where', async (data, file, line, message) => {
  const { site, status } = await open(data, { 'data/bad.yml': '- name: A\n- place: 2' });
  expect(await status('/posts/a')).toBe(200);
  expect(site.problems()).toMatchObject([{ file, line, severity: 'error', message: expect.stringContaining(message) }]);
});

test('with the switch off it is text', async () => {
  const { article } = await open('finishers: []', {}, { markdown: { components: false } });
  expect(await article('/posts/a')).toContain('[[finishing-table');
});
