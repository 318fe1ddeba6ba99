import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { KEY_NAMES } from '../../server/content/header/keys.ts';
import { KEY_GROUPS, settingsSchema } from '../../server/settings/schema.ts';
import { flatleaf, ROOT } from '../support/command.ts';

const read = (file: string) => readFileSync(ROOT + file, 'utf8');
const MANUAL = readdirSync(`${ROOT}content/docs`)
  .filter((name) => name.endsWith('.md'))
  .map((name) => read(`content/docs/${name}`))
  .join('\n');

test('the table of settings has every setting, and the manual every key below one', () => {
  const table = read('content/docs/settings.md')
    .match(/^\|.*?\|/gm)
    .join();
  expect(Object.keys(settingsSchema.entries).filter((key) => !table.includes(`\`${key}\``))).toEqual([]);
  expect(
    Object.values(KEY_GROUPS)
      .flat()
      .filter((key) => !new RegExp(`[\`.]${key}[\`:]|[ {]${key}:`).test(MANUAL)),
  ).toEqual([]);
});

test('the table of front matter has every key', () => {
  const table = read('content/docs/front-matter.md')
    .match(/^\|.*?\|/gm)
    .join();
  expect(KEY_NAMES.filter((key) => !table.includes(`\`${key}\``))).toEqual([]);
});

test('the page of commands has every command and flag', async () => {
  const commands = (await flatleaf(['--help'])).stdout.split('Commands:')[1].match(/(?<=^ {2})(?!help)[a-z]+/gm);
  const helps = await Promise.all(commands.map((command) => flatleaf([command, '--help'])));
  const flags = helps.flatMap(({ stdout }) => stdout.match(/(?<=^ {2})--[a-z-]+/gm));
  const page = read('content/docs/commands.md');
  expect(
    [...commands.map((command) => `flatleaf ${command}`), ...flags].filter((words) => !page.includes(words)),
  ).toEqual([]);
});

test("the JSON Schema takes the sample site's settings and the manual's examples, and refuses slips", () => {
  const Ajv = globalThis.requireOutsideSandbox('ajv');
  const isValid = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read('dist/site.schema.json')));
  const examples = Array.from(MANUAL.matchAll(/^```yaml \[site\.yml\]\n(.*?)^```/gms), ([, text]) => text).filter(
    (text) => /^\w/m.test(text),
  );
  expect(examples.length).toBeGreaterThan(10);
  expect([read('content/site.yml'), ...examples].filter((text) => !isValid(load(text)))).toEqual([]);
  expect(['titel: A', 'blogLayout: wall', 'markdown: {math: 3}'].filter((text) => isValid(load(text)))).toEqual([]);
});
