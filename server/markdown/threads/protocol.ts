import type { Compute } from '../compute/compute.ts';
import type { Heading, Link, MarkdownConfig, TextOptions } from '../env.ts';
import type { Section } from '../facts/section.ts';
import type { Body, Pipeline } from '../pipeline.ts';
import type { CallLine } from './calls.ts';
import type { HookResult } from './remote-plugins.ts';

export const CALLBACKS = ['resolve', 'fileExists', 'wikiTarget', 'findPosts', 'findFile', 'readIncluded'] as const;
export type Callback = (typeof CALLBACKS)[number];

export interface RenderRequest {
  job: keyof Pipeline;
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

export type BodyWithoutLists = Omit<Body, keyof Lists | 'html'>;
export type RenderAnswer = string | Section[] | BodyWithoutLists;

export type MainThread = {
  option: (name: Callback, argument: string) => unknown;
  hook: (hook: number, values: unknown[]) => Promise<HookResult>;
  compute: Compute;
  collect: (portion: Lists) => void;
  collectHtml: (part: string) => void;
};
