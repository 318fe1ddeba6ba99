import { LIMITS } from '../../base/limits.ts';
import { InputError, isRecord } from '../../base/problem.ts';
import { didYouMean } from '../../base/text/nearest.ts';
import { parseYaml } from '../../base/text/yaml.ts';
import { type CompiledType, compileDataType } from '../../settings/plugins/data-types.ts';
import type { MarkdownConfig, MarkdownEnv, Origin } from '../env.ts';
import type { Feature } from '../feature.ts';
import { readSupportFile } from '../support-files.ts';
import { placeOutput } from './commands.ts';

interface DataSource {
  value: unknown;
  origin: Origin;
  /** The line of each item, where the value is a list in a file of its own. */
  lines?: number[];
}

/** A name stands for the contents of that file in data/. */
function follow({ value, origin }: DataSource, env: MarkdownEnv): DataSource {
  if (typeof value !== 'string') return { value, origin };
  const { dataFolder } = env.config;
  let place = origin;
  try {
    const lookup = {
      kind: 'data file',
      folders: dataFolder ? [dataFolder] : [],
      extensions: ['yml', 'yaml', 'json'],
      maxSize: LIMITS.fileBytes,
    } as const;
    const { path, text } = readSupportFile(value, lookup, env);
    place = { file: path, line: 1 };
    const lines = text.split('\n').flatMap((line, i) => (/^-(\s|$)/.test(line) ? [i + 1] : []));
    // JSON is YAML, once the tabs that indent it are spaces.
    return {
      value: parseYaml(/^\s*[[{]/.test(text) ? text.replaceAll('\t', ' ') : text, LIMITS.fileBytes),
      origin: place,
      lines,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    env.report('error', error.message, error.hint, place === origin ? origin : { ...place, line: error.line });
    return { value: undefined, origin };
  }
}

/** The records that keep to the schema. Each of the others is an error. */
function goodRecords(name: string, type: CompiledType, stated: DataSource, env: MarkdownEnv): unknown[] {
  const sources = [stated.value].flat().some((item) => typeof item === 'string')
    ? [stated.value].flat().map((value) => follow({ ...stated, value }, env))
    : [stated];
  return sources.flatMap(({ value, origin, lines }) =>
    [value ?? []].flat().filter((record, i) => {
      const faults = type.faultsOf(record);
      const place = { ...origin, line: lines?.[i] ?? origin.line };
      for (const fault of faults)
        env.report(
          'error',
          `in record ${i + 1} of \`${name}\`, ${fault}`,
          'Fix that field. Until then the record is left out.',
          place,
        );
      return faults.length === 0;
    }),
  );
}

function readRecords(types: Map<string, CompiledType>, env: MarkdownEnv): Map<string, unknown[]> {
  const { data, file, dataLine = 1 } = env.options;
  const { value, origin } = follow({ value: data, origin: { file, line: dataLine } }, env);
  const known = `The data types are ${[...types.keys()].join(', ')}.`;
  if (value !== undefined && !isRecord(value))
    env.report(
      'error',
      '`data` does not name the types of its records',
      `Write \`type: records\` lines. ${known}`,
      origin,
    );
  const records = new Map<string, unknown[]>();
  for (const [name, stated] of Object.entries(isRecord(value) ? value : {})) {
    const type = types.get(name);
    if (type) records.set(name, goodRecords(name, type, { value: stated, origin }, env));
    else
      env.report(
        'warning',
        `no plugin declares the data type \`${name}\``,
        didYouMean(name, types.keys(), known),
        origin,
      );
  }
  return records;
}

/** Shortcodes that render a plugin's template with the records under the header's `data:`. */
export function components({ plugins }: MarkdownConfig): Feature {
  const declared = plugins.flatMap((plugin) =>
    Object.entries(plugin.dataTypes ?? {}).map(([name, type]) => ({ plugin, name, type: compileDataType(type) })),
  );
  // With no data types, `data:` is just a key that some other tool has left in the header.
  if (declared.length === 0) return {};
  const types = new Map(declared.toReversed().map(({ name, type }) => [name, type]));
  return {
    begin(env) {
      const records = readRecords(types, env);
      return {
        tokens: {
          *command(token) {
            const { name, value, attributes } = token.command;
            const owner = declared.find(({ type }) => type.components.has(name));
            if (!owner) return;
            if (!records.has(owner.name))
              env.report(
                'warning',
                `\`${name}\` has no records to show`,
                `Put them under \`data:\` and \`${owner.name}:\` in the front matter.`,
              );
            const template = owner.type.components.get(name);
            const html = yield* env.call(owner.plugin, ({ url }) =>
              template?.({ records: records.get(owner.name) ?? [], attributes, value, url }),
            );
            placeOutput(token, html ?? '', env);
          },
        },
      };
    },
  };
}
