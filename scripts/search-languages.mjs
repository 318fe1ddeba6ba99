// Builds dist/search-languages/<code>.js for each language: its stemmer and its stop words, in a module that both the
// server and an export's readers load. So a site loads and exports only its own.
import { build } from 'esbuild';

/** By language code, the name under which Orama's packages have the language. */
const STEMMED = {
  ar: 'arabic',
  bg: 'bulgarian',
  da: 'danish',
  de: 'german',
  el: 'greek',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hi: 'indian',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  lt: 'lithuanian',
  nb: 'norwegian',
  ne: 'nepali',
  nl: 'dutch',
  nn: 'norwegian',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
  uk: 'ukrainian',
};
const UNSTEMMED = { ja: 'japanese', sl: 'slovenian', zh: 'mandarin' };

const stopWordsOf = (name) => `export { stopwords as stopWords } from '@orama/stopwords/${name}';`;
const stemmerOf = (name) => `export { stemmer as stem } from '@orama/stemmers/${name}';`;

const SOURCES = [
  ...Object.entries(STEMMED).map(([code, name]) => [code, stemmerOf(name) + stopWordsOf(name)]),
  ...Object.entries(UNSTEMMED).map(([code, name]) => [code, stopWordsOf(name)]),
  // Orama's English stemmer is Porter's first, which parts "deploy" from "deployment". Its stop words lack "a".
  [
    'en',
    `export { stem } from 'porter2';
    import { stopwords } from '@orama/stopwords/english';
    export const stopWords = [...stopwords, 'a'];`,
  ],
];

/** Gives the files that were bundled. */
export async function buildSearchLanguages() {
  const builds = SOURCES.map(([code, contents]) =>
    build({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      minify: true,
      metafile: true,
      format: 'esm',
      charset: 'utf8',
      outfile: `dist/search-languages/${code}.js`,
    }),
  );
  return (await Promise.all(builds)).flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
