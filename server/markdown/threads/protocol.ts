import type { Compute } from '../compute/compute.ts';
import type { Heading, Link, MarkdownConfig, TextOptions } from '../env.ts';
import type { Body } from '../pipeline.ts';
import type { CallLine } from './calls.ts';
import type { HookResult } from './remote-plugins.ts';

export const CALLBACKS = [
  'resolve',
  'fileExists',
  'mayInclude',
  'wikiTarget',
  'findPosts',
  'findFile',
  'readFile',
] as const;
export type Callback = (typeof CALLBACKS)[number];

export interface RenderRequest {
  /** For `source`: whether includes are put in. With none, the text is rendered. */
  withIncludes: boolean | undefined;
  text: string;
  config: Omit<MarkdownConfig, 'plugins' | 'compute'>;
  pluginOutlines: unknown;
  options: Omit<TextOptions, Callback>;
  /** Those that the options had. */
  callbacks: Callback[];
  line: CallLine;
}

/** A body's long lists. They come ahead in portions, since taking in a whole one would hold up the main thread. */
export interface Lists {
  links: Link[];
  toc: Heading[];
  ids: string[];
}

export type RenderAnswer = string | Omit<Body, keyof Lists | 'html'>;

export type MainThread = {
  option: (name: Callback, argument: string) => unknown;
  hook: (hook: number, values: unknown[]) => Promise<HookResult>;
  compute: Compute;
  collect: (portion: Lists) => void;
  collectHtml: (part: string) => void;
};
