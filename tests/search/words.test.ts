import fc from 'fast-check';
import { wordsIn } from '../../server/output/search/text/words.ts';
import { post } from '../support/files.ts';
import { searchOver } from '../support/search.ts';
import { serve } from '../support/site.ts';

/** The page's language, its text, the query, and what the result marks. */
const CASES = [
  ['en', '`withTimeout()`', 'timeout', 'Timeout'],
  ['en', '`CircuitBreaker`', 'breaker', 'Breaker'],
  ['en', '`maxDelayMs`', 'max delay', 'maxDelayMs'],
  ['en', '`maxDelayMs`', 'delayMs', 'DelayMs'],
  ['en', '`HTTPServer`', 'servers', 'Server'],
  ['en', '`base64Encode`', 'encoding', 'Encode'],
  ['en', '`retry_after_ms`', 'retryAfterMs', 'retry_after_ms'],
  ['en', 'sourcemap', 'sourcemaps', 'sourcemap'],
  ['en', 'codegen', 'code gen', 'codegen'],
  ['en', 'hot reload', 'hotreload', 'hot reload'],
  ['en', 'pre-bundling', 'prebundling', 'pre-bundling'],
  ['en', 'pre-bundling', 'prebundle', 'pre-bundling'],
  ['en', 'subfolder', 'sub-folder', 'subfolder'],
  ['en', 'Node.js', 'nodejs', 'Node.js'],
  ['en', 'UTF-8', 'utf8', 'UTF-8'],
  ['en', 'f0'.repeat(32), 'f0f0f0f', 'f0'.repeat(20)],
  ['en', 'teapot', 'teapots', 'teapot'],
  ['en', 'policy', 'policies', 'policy'],
  ['en', 'deploy', 'deployment', 'deploy'],
  ['en', 'minify', 'minification', 'minify'],
  ['de', 'Tee&shy;kan&shy;ne', 'Teekanne', 'Tee\u00ADkan\u00ADne'],
  ['de', 'Straße', 'strasse', 'Straße'],
  ['de', 'Strassburg', 'Straßburg', 'Strassburg'],
  ['de', 'Häuser', 'haus', 'Häuser'],
  ['de', 'Öl', 'oel', 'Öl'],
  ['fr', 'chevaux', 'cheval', 'chevaux'],
  ['fr', 'l’œuf', 'oeuf', 'œuf'],
  ['es', 'configuración', 'configuraciones', 'configuración'],
  ['pt-BR', 'livro', 'livros', 'livro'],
  ['ru', 'книгой', 'книгами', 'книгой'],
  ['ru', 'ёж', 'еж', 'ёж'],
  ['tr', 'İSTANBUL', 'istanbul', 'İSTANBUL'],
  ['el', 'ΟΔΟΣ', 'οδός', 'ΟΔΟΣ'],
  ['ar', 'مَدْرَسَةٌ', 'مدرسه', 'مَدْرَسَةٌ'],
  ['ar', 'أحـــمد', 'احمد', 'أحـــمد'],
  ['ar', '٢٠٢٤', '2024', '٢٠٢٤'],
  ['fa', 'می\u200Cروم', 'میروم', 'می\u200Cروم'],
  ['he', 'שָׁלוֹם', 'שלום', 'שָׁלוֹם'],
  ['vi', 'Đà Nẵng', 'da nang', 'Đà Nẵng'],
  ['km', 'ខ្ញុំចូលចិត្តផឹកកាហ្វេណាស់', 'កាហ្វេ', 'កាហ្វេ'],
  ['lo', 'ຂ້ອຍມັກກາເຟຫຼາຍ', 'ກາເຟ', 'ກາເຟ'],
  ['my', 'ကျွန်တော်ကော်ဖီကြိုက်တယ်', 'ကော်ဖီ', 'ကော်ဖီ'],
  ['th', 'ฉันชอบกาแฟมาก', 'กาแฟ', 'กาแฟ'],
  ['zh', '把网站部署到一台服务器', '如何部署服务器', '部署 服务器'],
  ['ja', '環境の変数を設定します', '変数設定', '変数 設定'],
];

test('a word is found as readers type it, and marked as the page has it', async () => {
  const files = Object.fromEntries(CASES.map(([lang, text], i) => [`docs/${i}.md`, post(`lang: ${lang}`, text)]));
  const { json } = await serve(files);
  for (const [i, [, , query, marks]] of CASES.entries()) {
    const { results } = await json(`/api/search?q=${encodeURIComponent(query)}`);
    const { snippet = '' } = results.find(({ pageUrl }) => pageUrl === `/docs/${i}`) ?? {};
    const marked = [...snippet.matchAll(/<mark>(.*?)<\/mark>/g)].map(([, word]) => word).join(' ');
    expect([query, marked]).toEqual([query, marks.normalize('NFKC')]);
  }
});

test('what only looks alike is not found', async () => {
  const { json } = await serve({
    'docs/version.md': 'Version 1.50, in general.',
    'docs/khmer.md': 'ខ្ញុំចូលចិត្តផឹកកាហ្វេណាស់',
    'docs/hindi.md': 'किताब',
    'docs/apart.md': 'Hot tea. Reload it.',
    'docs/slug.md': '# Nothing',
  });
  for (const query of ['150', 'generate', 'សាលារៀន', 'कतब', 'hotreload', 'slug'])
    expect([query, (await json(`/api/search?q=${encodeURIComponent(query)}`)).total]).toEqual([query, 0]);
});

test("a page's words are stemmed in its own language, also where it stands in for a translation", async () => {
  const { json } = await serve({
    'site.yml': 'languages: [en, fr]',
    'docs/rules.md': 'A policy.',
    'docs/horse.md': 'A horse.',
    'docs/horse.fr.md': 'Un journal.',
  });
  const found = async (query: string) => (await json(`/fr/api/search?q=${query}`)).results.map(({ url }) => url);
  expect(await found('journaux')).toEqual(['/fr/docs/horse']);
  expect(await found('policies')).toEqual(['/fr/docs/rules']);
});

test('each word of any text finds it, with a mark', async () => {
  const piece = fc.constantFrom(..."aAbBİßé1-_.+#/ '", '\u00AD', '\u0301', '茶', 'ก', 'ь', 'مَ', '𠀀', 'the');
  const text = fc.array(piece, { minLength: 1, maxLength: 30 }).map((pieces) => pieces.join('').normalize('NFKC'));
  await fc.assert(
    fc.asyncProperty(text, async (written) => {
      const search = await searchOver([{ address: '/a', sections: [{ id: '', heading: '', text: written }] }]);
      for (const query of wordsIn(written).filter((word) => /[\p{L}\p{N}]/u.test(word))) {
        const { results } = await search({ query });
        expect([query, results[0]?.snippet]).toEqual([query, expect.stringContaining('<mark>')]);
      }
    }),
    { seed: 23, numRuns: 300 },
  );
});
