import { readFileSync } from 'node:fs';
import { HEADER_KEYS } from '../../server/content/header/keys.ts';
import { ROOT } from '../support/command.ts';

test('the manual names every spelling of every front matter key', () => {
  const manual = readFileSync(`${ROOT}content/docs/front-matter.md`, 'utf8');
  const spellings = Object.values(HEADER_KEYS).flatMap((key) => key.spellings);
  expect(spellings.filter((spelling) => !manual.includes(`\`${spelling}\``))).toEqual([]);
});
