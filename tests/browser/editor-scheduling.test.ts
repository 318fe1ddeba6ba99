import { readdirSync } from 'node:fs';
import { browserTest } from '../support/browser.ts';
import { openEditor } from '../support/editor.ts';
import { post } from '../support/files.ts';
import { serveFolder } from '../support/site.ts';

const LOS_ANGELES = 'America/Los_Angeles';
/** 06:30 in Los Angeles. */
const MORNING = '2030-01-15T14:30:00Z';

/** The server and the browser both stand still at `now`. */
async function editorAt(now: string, { header = 'title: Tea', siteZone = 'UTC', ...options } = {}) {
  const clock = { now: Date.parse(now) };
  const editor = await openEditor(post(header), {
    timezoneId: LOS_ANGELES,
    site: { clock: () => clock.now, timezone: siteZone },
    ...options,
  });
  const { page, folder, onDisk } = editor;
  await page.clock.setFixedTime(clock.now);
  const dialog = page.getByRole('dialog');
  return {
    ...editor,
    clock,
    dialog,
    open: (name: string) => page.getByRole('button', { name, exact: true }).click(),
    says: (text: string | RegExp) => dialog.getByText(text).waitFor(),
    fields: async () => [await dialog.getByLabel('Date').inputValue(), await dialog.getByLabel('Time').inputValue()],
    async choose(day: string, time: string) {
      await dialog.getByLabel('Date').fill(day);
      await dialog.getByLabel('Time').fill(time);
    },
    /** Gives the post's file name and its date as written. */
    async confirm(name: string) {
      await dialog.getByRole('button', { name }).click();
      await page.waitForURL(/file=posts/);
      const [file] = readdirSync(`${folder}/posts`);
      return [file, /^date: (.*)/m.exec(onDisk(`posts/${file}`))?.[1]];
    },
    statusAt: async (moment: string) =>
      (await serveFolder(folder, { clock: () => Date.parse(moment), timezone: siteZone })).status('/posts/tea'),
  };
}

browserTest('at 06:30 in Los Angeles, a post for 09:00 waits until 09:00 there', async () => {
  const { page, open, fields, choose, says, confirm, statusAt } = await editorAt(MORNING);
  await open('Publish');
  await says('Times are in your time zone, America/Los Angeles.');
  expect(await fields()).toEqual(['2030-01-15', '06:30']);
  await choose('2030-01-15', '09:00');
  await says(/appears on Tuesday, January 15, 2030 at 9:00\sAM PST \(in 2\.5 hours\)/);
  await says(/site's time zone: Tuesday, January 15, 2030 at 5:00\sPM UTC/);
  expect(await confirm('Schedule')).toEqual(['2030-01-15_tea.md', '2030-01-15 09:00 -08:00']);
  await page.getByText(/appears on Tuesday, January 15, 2030 at 9:00\sAM PST/).waitFor();
  expect(await statusAt('2030-01-15T16:59:59Z')).toBe(404);
  expect(await statusAt('2030-01-15T17:00:00Z')).toBe(200);
});

browserTest.each([
  ['in summer time', LOS_ANGELES, '2030-07-01', '09:00', '2030-07-01 09:00 -07:00'],
  ['that the clocks skip', LOS_ANGELES, '2030-03-10', '02:30', '2030-03-10 03:30 -07:00'],
  ['that the clocks repeat', LOS_ANGELES, '2030-11-03', '01:30', '2030-11-03 01:30 -08:00'],
  ['just before the clocks go back', LOS_ANGELES, '2030-11-03', '00:30', '2030-11-03 00:30 -07:00'],
  ['left empty', LOS_ANGELES, '2030-01-16', '', '2030-01-16 00:00 -08:00'],
  ['in a zone of odd minutes', 'Asia/Kathmandu', '2030-01-16', '00:10', '2030-01-16 00:10 +05:45'],
])('a time %s is stored as one moment, whatever the zone of the site', async (_, timezoneId, day, time, written) => {
  const { open, choose, confirm } = await editorAt(MORNING, { timezoneId, siteZone: 'Pacific/Auckland' });
  await open('Publish');
  await choose(day, time);
  expect(await confirm('Schedule')).toEqual([`${day}_tea.md`, written]);
});

browserTest("a post that is published in the evening has the writer's day, and is live", async () => {
  const { open, says, confirm, statusAt } = await editorAt('2030-01-16T04:00:05Z');
  await open('Publish');
  await says('The post appears as soon as you publish it.');
  expect(await confirm('Publish')).toEqual(['2030-01-15_tea.md', '2030-01-15 20:00:05 -08:00']);
  expect(await statusAt('2030-01-16T04:00:05Z')).toBe(200);
});

browserTest("a planned date is shown in the writer's zone and kept as written, unless Now is pressed", async () => {
  const options = { header: 'title: Tea\ndate: 2030-02-01 09:00', siteZone: 'Europe/Berlin' };
  const kept = await editorAt(MORNING, options);
  await kept.open('Publish');
  expect(await kept.fields()).toEqual(['2030-02-01', '00:00']);
  expect(await kept.confirm('Schedule')).toEqual(['2030-02-01_tea.md', '2030-02-01 09:00']);

  const hurried = await editorAt(MORNING, options);
  await hurried.open('Publish');
  await hurried.open('Now');
  expect(await hurried.confirm('Publish')).toEqual(['2030-01-15_tea.md', '2030-01-15 06:30 -08:00']);
});

browserTest('a time that has passed, or an empty date, publishes nothing unasked', async () => {
  const { page, dialog, folder, clock, open, choose, says, confirm } = await editorAt(MORNING, {
    expectedErrors: /status of 409/,
  });
  await open('Publish');
  await dialog.getByLabel('Date').fill('');
  await page.keyboard.press('Enter');
  await choose('2030-01-15', '06:31');
  await says('(in 1 minute)');
  clock.now += 120_000;
  await open('Schedule');
  await says('nothing was scheduled');
  await says('That time has passed, so the post appears at once, dated January 15, 2030.');
  expect(readdirSync(folder)).toEqual(['drafts']);
  expect(await confirm('Publish')).toEqual(['2030-01-15_tea.md', '2030-01-15 06:31 -08:00']);
});

browserTest("Details reschedules in the writer's zone, and leaves an untouched date as written", async () => {
  const { dialog, open, fields, choose, says, holds } = await editorAt(MORNING, {
    file: 'posts/2030-01-15_tea.md',
    header: 'date: January 15, 2030 8:00 pm',
  });
  await open('Details');
  expect(await fields()).toEqual(['2030-01-15', '12:00']);
  await dialog.getByLabel('Title').fill('Tea');
  await open('Apply');
  await holds(post('date: January 15, 2030 8:00 pm\ntitle: Tea'));
  await open('Details');
  await choose('2030-01-15', '06:00');
  await says('That time has passed');
  await choose('2030-01-15', '09:00');
  await says('(in 2.5 hours)');
  await open('Apply');
  await holds(post('date: 2030-01-15 09:00 -08:00\ntitle: Tea'));
});

browserTest.each([
  ['publishDate: 2030-03-01 12:00Z', /appears on Friday, March 1, 2030 at 4:00\sAM PST/],
  ['expiryDate: 2030-01-01', /stays hidden, because it expires/],
])('the dialog takes %s into account', async (line, sentence) => {
  const { open, dialog } = await editorAt(MORNING, { header: `title: Tea\ndate: 2020-01-01\n${line}` });
  await open('Publish');
  expect(await dialog.locator('output b').textContent()).toMatch(sentence);
});
