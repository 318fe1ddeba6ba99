import { html } from '../../support/markdown.ts';

test.each([
  ['Hi :smile::+1: :white_check_mark: done:tada:', 'Hi 😄👍 ✅ done🎉'],
  ['`:smile:` :nosuch: 10:100:5 std::x::y', '<code>:smile:</code> :nosuch: 10:100:5 std::x::y'],
  ['see https://a.test/:smile:/b', 'see <a href="https://a.test/:smile:/b">https://a.test/:smile:/b</a>'],
])('%s', async (text, expected) => {
  expect(await html(text)).toBe(`<p>${expected}</p>`);
});

test('with the switch off it is text', async () => {
  expect(await html(':smile:', { emoji: false })).toBe('<p>:smile:</p>');
});
