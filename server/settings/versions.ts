import * as v from 'valibot';
import { appearanceSettings } from './appearance.ts';
import { listOf, oneOf, text } from './values.ts';

const EXPECTED = "a group such as {tags: 'v*'}, or a list of groups with `name:` and either `ref:` or `path:`";

const fromTags = v.object(
  {
    /** Patterns, as git takes them. */
    tags: listOf(v.pipe(text, v.regex(/^[^\0\n]+$/, "a pattern such as 'v*'"))),
    each: v.optional(oneOf('major', 'minor', 'patch'), 'minor'),
    /** The oldest release to serve. */
    since: v.optional(v.pipe(text, v.regex(/^v?\d+(\.\d+)*$/, 'a version such as 1.2'))),
  },
  EXPECTED,
);

const named = v.object(
  {
    name: v.pipe(text, v.regex(/^[\p{L}\d][\p{L}\d.+_-]*$/u, 'a name that is valid in a URL, such as 1.2 or v1')),
    /** A tag, a branch or a commit. */
    ref: v.optional(text),
    /** The docs folder: on the disk, or with `ref` as it was there. */
    path: v.optional(text),
    sidebar: appearanceSettings.sidebar,
  },
  EXPECTED,
);

const list = v.pipe(
  listOf(
    v.pipe(
      named,
      v.check(({ ref, path }) => Boolean(ref || path), EXPECTED),
    ),
  ),
  v.check(
    (versions) => new Set(versions.map(({ name }) => name.toLowerCase())).size === versions.length,
    'a list that has each name once',
  ),
);

export type TagVersions = v.InferOutput<typeof fromTags>;
export type NamedVersion = v.InferOutput<typeof named>;

export const VERSION_KEYS = [...Object.keys(fromTags.entries), ...Object.keys(named.entries)];

function isList(given: unknown): boolean {
  return Array.isArray(given) || Object.hasOwn(Object(given), 'name');
}

export const versionsSetting = v.optional(v.lazy((given) => (isList(given) ? list : fromTags)));
