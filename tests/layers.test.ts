import { spawnSync } from 'node:child_process';
import { ROOT } from './support/command.ts';
import { makeFolder } from './support/files.ts';

function lint(files) {
  return spawnSync(process.execPath, [`${ROOT}scripts/check-layers.mjs`, makeFolder(files)], { encoding: 'utf8' });
}

test.each([
  "import { a } from '../site/a.ts';",
  "import type {\n  A,\n} from '../site/a.ts';",
  "export { a } from '../output/pages/a.ts';",
  "await import('../cli/a.ts');",
])('the linter refuses %j in an earlier layer', (line) => {
  expect(lint({ 'content/a.ts': line })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('server/content/a.ts imports'),
  });
});

test('the linter accepts an import from an earlier layer, and refuses a folder that is in none', () => {
  expect(lint({ 'site/a.ts': "import { a } from '../content/a.ts';" }).status).toBe(0);
  expect(lint({ 'utils/a.ts': '' }).stderr).toContain('server/utils/a.ts is in no layer');
});
