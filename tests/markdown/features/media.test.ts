import { html } from '../../support/markdown.ts';

const PLAYER = 'playsinline preload="metadata"';

test.each([
  ['{video: "a.mp4"}', `<video controls muted ${PLAYER}><source src="a.mp4" type="video/mp4"></video>`],
  ['{video: "a.ogv?v=1" unmuted}', `<video controls ${PLAYER}><source src="a.ogv?v=1" type="video/ogg"></video>`],
  ['[[video src="a" type=webm]]', `<video controls muted ${PLAYER}><source src="a" type="video/webm"></video>`],
  [
    '{image: "a.jpg" alt="A" title="T" width=30 height=50% class="b c" onerror=x}',
    '<img src="a.jpg" alt="A" title="T" class="b c" width="30" style="height:50%;">',
  ],
  [String.raw`{image: "a.jpg" alt="\"><b>" width="1;position:fixed"}`, '<img src="a.jpg" alt="&quot;&gt;&lt;b&gt;">'],
  ['{image: "javascript:x"}', '{image: &quot;javascript:x&quot;}'],
])('%s', async (text, expected) => {
  expect(await html(text)).toBe(`<p>${expected}</p>`);
});

test('with the switch off it is text', async () => {
  expect(await html('{image: a.jpg}', { media: false })).toBe('<p>{image: a.jpg}</p>');
});
