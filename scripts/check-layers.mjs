// Fails where an import in server/ runs the wrong way. Imports of types, and imports at need, count too.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** In the order of a file's way to a reader. A folder may import only from those before it. */
const LAYERS = [
  'base',
  'settings',
  'content',
  'markdown',
  'site',
  'dialects',
  'live',
  'output/search',
  'output/images',
  'output/rendering',
  'output/api',
  'output/pages',
  'output/feeds',
  'output/agents',
  'output/routes.ts',
  'output/trial.ts',
  'tools/authoring',
  'tools/check',
  'tools/export',
  'tools/import',
  'tools/pdf',
  'http',
  'cli',
  'index.ts',
];
/** `from './a.ts'`, `import './a.ts'` or `import('./a.ts')` */
const RELATIVE_IMPORT = /\b(?:from |import[ (])'(\.[^']+)'/g;

const server = process.argv[2] ?? fileURLToPath(new URL('../server', import.meta.url));
const layerOf = (file) => LAYERS.findIndex((layer) => `${file}/`.startsWith(`${layer}/`));

function faultsOf(file) {
  const layer = layerOf(file);
  if (layer === -1) return [`server/${file} is in no layer. Move it into one, or add its folder to LAYERS.`];
  const source = readFileSync(path.join(server, file), 'utf8');
  return [...source.matchAll(RELATIVE_IMPORT)]
    .map(([, written]) => path.posix.join(path.posix.dirname(file), written))
    .filter((imported) => layerOf(imported) > layer)
    .map((imported) => `server/${file} imports ${imported} from a later layer. Move what it needs to an earlier one.`);
}

const files = readdirSync(server, { recursive: true }).filter((name) => name.endsWith('.ts'));
const faults = files.flatMap((name) => faultsOf(name.replaceAll(path.sep, '/')));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
