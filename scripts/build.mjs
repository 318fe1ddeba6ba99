// Bundles what browsers load into dist/assets, under names that hold a hash of the content, and the server into dist.
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { nameToEmoji } from 'gemoji';
import { iconCredits, iconTables } from './icons.mjs';
import { smallerKatexStyles } from './katex-styles.mjs';
import { licencesOf } from './licences.mjs';
import { buildSearchLanguages } from './search-languages.mjs';
import { settingsJsonSchema } from './settings-schema.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const OUT = 'dist/assets';
const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const modules = { format: 'esm', splitting: true };
const BUILDS = [
  ['site', { entryPoints: ['public/scripts/early.ts'], format: 'iife' }],
  ['site', { entryPoints: ['public/scripts/site.ts', 'public/site.css', 'public/icon.svg'], ...modules }],
  ['site', { entryPoints: ['public/lists.css', 'public/site/landing.css'] }],
  ['math', { entryPoints: ['node_modules/katex/dist/katex.css'], plugins: [smallerKatexStyles] }],
  ['sign-in', { entryPoints: ['public/sign-in.css'] }],
  ['book', { entryPoints: ['public/scripts/book.ts', 'public/book.css'], format: 'esm' }],
  ['mermaid', { entryPoints: ['public/scripts/mermaid.ts'], ...modules }],
  ['pictures', { entryPoints: ['public/scripts/pictures.ts', 'public/pictures.css'], ...modules }],
  [
    'dev',
    {
      entryPoints: ['public/scripts/dev.ts', 'public/dev.css', 'public/scripts/editor/editor.ts', 'public/editor.css'],
      ...modules,
    },
  ],
];

rmSync('dist', { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const manifest = { names: {}, groups: {} };
const bundled = ['node_modules/gemoji/index.js', ...(await buildSearchLanguages())];
for (const [group, options] of BUILDS) {
  const { metafile } = await build({
    bundle: true,
    minify: true,
    metafile: true,
    target: ['chrome123', 'firefox125', 'safari17.5'],
    outdir: OUT,
    entryNames: '[name]-[hash]',
    chunkNames: `${group}-[hash]`,
    assetNames: '[name]-[hash]',
    loader: { '.woff2': 'file', '.svg': 'copy' },
    ...options,
  });
  bundled.push(...Object.keys(metafile.inputs));
  const files = Object.keys(metafile.outputs).map((file) => path.basename(file));
  manifest.groups[group] = [...(manifest.groups[group] ?? []), ...files];
  for (const [file, { entryPoint, inputs }] of Object.entries(metafile.outputs)) {
    const source = entryPoint ?? Object.keys(inputs)[0];
    if (options.entryPoints.includes(source))
      manifest.names[path.basename(source).replace(/\.ts$/, '.js')] = path.basename(file);
  }
}
writeFileSync(`${OUT}/manifest.json`, JSON.stringify(manifest));
writeFileSync('dist/emoji.json', JSON.stringify(nameToEmoji));
for (const [name, table] of Object.entries(iconTables())) writeFileSync(`dist/${name}.json`, JSON.stringify(table));
const FONT = 'node_modules/@expo-google-fonts/inter';
copyFileSync(`${FONT}/700Bold/Inter_700Bold.ttf`, 'dist/card-font.ttf');
const fontLicence = readFileSync(`${FONT}/LICENSE_FONT`, 'utf8');

await build({ entryPoints: ['public/markdown.css'], bundle: true, outfile: 'dist/markdown.css' });

// Installed, juice takes 17 MB, mostly for fetching files, which we never ask of it. Its build for browsers has only the inlining.
const inliner = await build({
  entryPoints: ['juice/client.js'],
  bundle: true,
  minify: true,
  metafile: true,
  format: 'cjs',
  outfile: 'dist/juice.cjs',
});
bundled.push(...Object.keys(inliner.metafile.inputs));

// Node takes a third of a millisecond for each module that it loads, in every thread. What is imported only at need
// still gets a file of its own.
const SERVER_ENTRIES = [
  'index',
  'cli/main',
  'markdown/compute/operations',
  'markdown/threads/worker',
  'output/search/worker',
  'tools/export/worker',
];
const server = await build({
  entryPoints: SERVER_ENTRIES.map((name) => `server/${name}.ts`),
  bundle: true,
  // The MCP library is a development dependency, and so is bundled: installed, it would take 17 MB.
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  metafile: true,
  platform: 'node',
  target: 'node20.19',
  outbase: 'server',
  // With `node --enable-source-maps`, a stack trace then names the file and line in server/.
  sourcemap: true,
  sourcesContent: false,
  outdir: 'dist',
  ...modules,
});
cpSync('server/settings/locales', 'dist/locales', { recursive: true, filter: (file) => !file.endsWith('.ts') });

bundled.push(...Object.keys(server.metafile.inputs));
writeFileSync('dist/licences.txt', [...iconCredits(), fontLicence, licencesOf(bundled)].join('\n\n'));

writeFileSync('dist/site.schema.json', JSON.stringify(await settingsJsonSchema()));
