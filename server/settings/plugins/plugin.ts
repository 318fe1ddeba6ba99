import * as v from 'valibot';
import { InputError, isRecord, messageOf } from '../../base/problem.ts';
import { compileDataType, type DataType } from './data-types.ts';

type Maybe<Value> = Value | undefined | null | Promise<Value | undefined | null>;

/** What every hook is given. */
export interface PluginContext {
  /** The absolute path of the file being rendered, if there is one. */
  file: string | undefined;
  /** Makes text safe in HTML and in quoted attributes. */
  escape(text: string): string;
  /** The address for a path written in the file; `undefined` for one that would run script. Not escaped. */
  url(href: string): string | undefined;
  /** Reports a problem at the line being rendered. The page still shows. */
  warn(message: string, hint?: string): void;
  error(message: string, hint?: string): void;
}

/** A flag with no value is `true`. */
export type Attributes = Record<string, string | true>;

export interface Command {
  name: string;
  /** What follows the colon in `{name: value}`, or the quoted text in `[[name "value"]]`. */
  value: string | undefined;
  attributes: Attributes;
}

export interface Fence {
  /** In lower case, with no options. */
  language: string;
  /** The rest of the opening line. */
  meta: string;
}

export interface IncludeFilter {
  /** Of the included file, with no dot; any, if left out. */
  extensions?: string[];
  /** Given the absolute paths of the included file and of the one that includes it. */
  test?(included: string, including: string | undefined): boolean;
  filter(text: string, context: PluginContext): Maybe<string>;
}

/** A hook that returns nothing leaves its input to the next one, or to the default. */
export interface Plugin {
  name: string;
  /** Lower runs first; ties run in the order given. The default is 0. */
  priority?: number;
  before?(text: string, context: PluginContext): Maybe<string>;
  after?(html: string, context: PluginContext): Maybe<string>;
  commands?: Record<string, (command: Command, context: PluginContext) => Maybe<string>>;
  fences?: Record<string, (code: string, fence: Fence, context: PluginContext) => Maybe<string>>;
  dataTypes?: Record<string, DataType>;
  includeFilters?: IncludeFilter[];
  /** The absolute path or `file:` URL of a module for the editor's page to load. */
  editorScript?: string | URL;
  /** Whole formats, by file extension. */
  renderers?: Record<string, (text: string, context: PluginContext) => Maybe<string>>;
}

const hook = v.function('a function');
const kebabName = v.pipe(v.string(), v.regex(/^[a-z][a-z\d]*(-[a-z\d]+)*$/, 'a kebab-case name such as my-command'));
const plainObject = (expected: string) => v.custom<Record<string, unknown>>(isRecord, expected);
const table = (key: v.GenericSchema<string>, value: v.GenericSchema, expected: string) =>
  v.optional(v.pipe(plainObject(expected), v.record(key, value)));
const SHAPE =
  'an object {name, priority?, before?, after?, commands?, fences?, dataTypes?, includeFilters?, renderers?, editorScript?}';

const pluginSchema = v.strictObject(
  {
    name: v.pipe(v.string('text'), v.nonEmpty('text')),
    priority: v.optional(v.number('a number')),
    editorScript: v.optional(
      v.custom(
        (value) => typeof value === 'string' || (isRecord(value) && value.protocol === 'file:'),
        'a path or a file: URL',
      ),
    ),
    before: v.optional(hook),
    after: v.optional(hook),
    commands: table(kebabName, hook, 'an object of functions by name'),
    fences: table(v.string(), hook, 'an object of functions by language'),
    renderers: table(v.string(), hook, 'an object of functions by file extension'),
    dataTypes: table(
      v.string(),
      v.strictObject(
        {
          schema: plainObject('a JSON Schema'),
          components: table(kebabName, v.string('an Eta template'), 'an object of templates by name'),
        },
        'an object {schema, components?}',
      ),
      'an object of data types by name',
    ),
    includeFilters: v.optional(
      v.array(
        v.strictObject(
          { extensions: v.optional(v.array(v.string('text'), 'a list')), test: v.optional(hook), filter: hook },
          'an object {extensions?, test?, filter}',
        ),
        'a list',
      ),
    ),
  },
  SHAPE,
);

/** `origin` says where the value came from, for the message. */
export function checkPlugin(value: unknown, origin: string): Plugin {
  const [issue] = v.safeParse(pluginSchema, value).issues ?? [];
  if (!issue) return checkDataTypes(value as Plugin, origin);
  const place = v.getDotPath(issue);
  const valueFault = issue.received === 'undefined' ? 'is missing' : `is ${issue.received}`;
  const fault = issue.expected === 'never' ? 'is not a known key' : valueFault;
  throw new InputError(
    `${origin} has the wrong shape: ${place ? `\`${place}\`` : 'it'} ${fault}`,
    `Expected ${issue.message}.`,
  );
}

function checkDataTypes(plugin: Plugin, origin: string): Plugin {
  for (const [name, type] of Object.entries(plugin.dataTypes ?? {})) {
    try {
      compileDataType(type);
    } catch (error) {
      const hint = 'Expected a JSON Schema under `schema`, and Eta templates under `components`.';
      throw new InputError(`${origin} has a malformed data type \`${name}\`: ${messageOf(error).split('\n')[0]}`, hint);
    }
  }
  return plugin;
}

export function bareExtension(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase();
}

/** The formats that these plugins can render. */
export function renderedExtensions(plugins: Plugin[]): string[] {
  return plugins.flatMap((plugin) => Object.keys(plugin.renderers ?? {}).map(bareExtension));
}
