// Makes the JSON Schema of site.yml from the schema that reads it, so that editors can complete the file. Valibot's own
// converter refuses our transforms, by which a list may be its one item and a group its main field.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** YAML takes `1.2` for a number, and we read every value as it was typed. */
const TEXT = { type: ['string', 'number'] };
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const BY_TYPE = {
  string: () => TEXT,
  number: () => ({ type: ['number', 'string'] }),
  boolean: () => ({ type: 'boolean' }),
  picklist: ({ options }) => ({ enum: options }),
  literal: ({ literal }) => ({ const: literal }),
  union: ({ options }) => ({ anyOf: options.map(convert) }),
  array: ({ item }) => ({ type: 'array', items: convert(item) }),
  record: ({ value }) => ({ type: 'object', additionalProperties: convert(value) }),
  object: ({ entries }) => ({ type: 'object', properties: mapValues(entries, convert) }),
  optional: ({ wrapped, default: usual }) => ({
    ...convert(wrapped),
    default: typeof usual === 'object' ? undefined : usual,
  }),
};

function stagesOf(schema) {
  return schema.pipe ? schema.pipe.filter(({ kind }) => kind === 'schema').flatMap(stagesOf) : [schema];
}

/** The last stage of a pipe says what is meant. A first one that takes anything allows a short form of that. */
function convert(schema) {
  const stages = stagesOf(schema);
  const { type } = stages.at(-1);
  const meant = BY_TYPE[type]?.(stages.at(-1)) ?? {};
  if (stages[0].type !== 'custom') return meant;
  if (type === 'array') return { anyOf: [meant, meant.items] };
  return type === 'object' ? { anyOf: [meant, TEXT, { type: 'boolean' }] } : meant;
}

/** From the table in the manual. */
function descriptionOf(key) {
  const rows = readFileSync('content/docs/settings.md', 'utf8')
    .split('\n')
    .map((line) => line.split('|'));
  const [, , , meaning] = rows.find(([, keys]) => keys?.includes(`\`${key}\``)) ?? [];
  return meaning?.replace(/\[(.*?)\]\(.*?\)/g, '$1').trim();
}

export async function settingsJsonSchema() {
  const outfile = path.resolve('dist/settings-schema.mjs');
  await build({
    entryPoints: ['server/settings/schema.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
  });
  const { settingsSchema } = await import(pathToFileURL(outfile));
  rmSync(outfile);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: "Flatleaf's site.yml",
    type: 'object',
    properties: mapValues(settingsSchema.entries, (schema, key) => ({
      ...convert(schema),
      description: descriptionOf(key),
    })),
    additionalProperties: false,
  };
}
