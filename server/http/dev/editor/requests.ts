// The shapes of what the editor's page sends.
import * as v from 'valibot';
import { Refusal } from './refusal.ts';

const MINUTES_A_DAY = 24 * 60;

export const withText = v.object({ text: v.string() });
export const saving = v.object({ text: v.string(), version: v.string(), asUtf8: v.optional(v.boolean()) });
export const lost = v.object({ version: v.string(), text: v.optional(v.string(), '') });
export const publishChoice = v.object({
  name: v.optional(v.string()),
  at: v.optional(v.string()),
  offset: v.optional(v.pipe(v.number(), v.integer(), v.gtValue(-MINUTES_A_DAY), v.ltValue(MINUTES_A_DAY))),
  mustWait: v.optional(v.boolean()),
});
export const withPageKind = v.object({ kind: v.picklist(['page', 'doc']) });
export const pageToStart = v.object({ ...withPageKind.entries, title: v.string(), folder: v.optional(v.string()) });
export const withFieldValues = v.object({
  text: v.string(),
  fields: v.object({
    title: v.string(),
    address: v.string(),
    date: v.string(),
    tags: v.string(),
    description: v.string(),
    cover: v.string(),
    coverAlt: v.string(),
    unlisted: v.boolean(),
  }),
});

export function read<Schema extends v.GenericSchema>(schema: Schema, body: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, body);
  if (!result.success) throw new Refusal(400, 'the request is malformed', 'Reload the editor.');
  return result.output;
}
