import { merged } from '../../base/merged.ts';
import { messageOf } from '../../base/problem.ts';
import { ThreadPool } from '../../base/work/thread-pool.ts';
import { type ComputeOptions, createCompute } from '../compute/compute.ts';
import { type MarkdownConfig, MarkdownEnv, type TextOptions, TooLongForThisThread } from '../env.ts';
import type { Section } from '../facts/section.ts';
import { type Body, createPipeline, type Pipeline } from '../pipeline.ts';
import { runAsync, runSync } from '../task.ts';
import { serveCalls } from './calls.ts';
import type { BodyWithoutLists } from './protocol.ts';
import { CALLBACKS, type MainThread, type RenderAnswer, type RenderRequest } from './protocol.ts';
import { callHook, outlinePlugins } from './remote-plugins.ts';

// marked cannot pause inside a block, and one block can be the whole text. At this length the worst take some 30 ms.
const LONGEST_ON_MAIN_THREAD = 24_000;
// A long article has short sections, between which it pauses. On a quiet site its reader would wait for a thread to start.
const LONGEST_IN_SECTIONS = 100_000;
const BEFORE_HEADING = /\n\r?\n(?=#{1,6} )/;

/** A heading inside a container is no place to pause, so at worst one block of `LONGEST_IN_SECTIONS` is read here. */
function longestOnMainThread(text: string): number {
  const mayHaveSections = text.length > LONGEST_ON_MAIN_THREAD && text.length <= LONGEST_IN_SECTIONS;
  const isShort = (section: string): boolean => section.length <= LONGEST_ON_MAIN_THREAD;
  return mayHaveSections && text.split(BEFORE_HEADING).every(isShort) ? text.length : LONGEST_ON_MAIN_THREAD;
}

// Not the pool that colours code: a thread here waits for that one, and would otherwise wait for itself.
const pool = new ThreadPool<RenderRequest, RenderAnswer>('markdown/threads/worker.js');

function emptyPortions(): Required<Pick<Body, 'html' | 'htmlParts' | 'links' | 'toc' | 'ids'>> {
  return { html: '', htmlParts: [], links: [], toc: [], ids: new Set() };
}

/** Runs the pipeline: for a short text here, in turns, and for a long one on a thread. The result is the same. */
export class MarkdownRunner {
  private readonly config: MarkdownConfig;
  private readonly pipeline: Pipeline;
  private readonly usesThreads: boolean;

  constructor(config: Omit<MarkdownConfig, 'compute'>, options: ComputeOptions) {
    this.config = { ...config, compute: createCompute(options) };
    this.pipeline = createPipeline(this.config);
    this.usesThreads = options.usesThreads;
  }

  /** Never rejects: a text that cannot be rendered gives a failed body. */
  async render(text: string, options: TextOptions): Promise<Body> {
    try {
      return await runAsync(this.pipeline.render(text, this.withLimit(text, options)));
    } catch (error) {
      if (!(error instanceof TooLongForThisThread)) throw error;
    }
    try {
      const { answer, portions } = await this.onThread('render', text, options);
      return { ...(answer as BodyWithoutLists), ...portions };
    } catch (error) {
      const env = this.envFor(options);
      env.report(
        'error',
        `the thread that rendered it has failed: ${messageOf(error)}`,
        'Split it into several files.',
      );
      const { problems } = env;
      return {
        failed: true,
        isTransient: true,
        problems,
        readsFiles: false,
        titleId: undefined,
        ...emptyPortions(),
      };
    }
  }

  /** For a caller that cannot wait: code stays plain, and plugins' async hooks are passed over. */
  renderSync(text: string, options: TextOptions): Body {
    return runSync(this.pipeline.render(text, { ...options, sync: true }));
  }

  standalone(text: string, options: TextOptions): Promise<string> {
    return this.run('standalone', text, options) as Promise<string>;
  }

  sections(text: string, options: TextOptions): Promise<Section[]> {
    return this.run('sections', text, options) as Promise<Section[]>;
  }

  private async run(job: 'standalone' | 'sections', text: string, options: TextOptions): Promise<RenderAnswer> {
    try {
      return await runAsync<RenderAnswer>(this.pipeline[job](text, this.withLimit(text, options)));
    } catch (error) {
      if (!(error instanceof TooLongForThisThread)) throw error;
    }
    return (await this.onThread(job, text, options)).answer;
  }

  private withLimit(text: string, options: TextOptions): TextOptions {
    return merged(options, { longestHere: this.usesThreads ? longestOnMainThread(text) : undefined });
  }

  private envFor(options: TextOptions): MarkdownEnv {
    return new MarkdownEnv(this.config, {}, options);
  }

  private async onThread(
    job: keyof Pipeline,
    text: string,
    options: TextOptions,
  ): Promise<{ answer: RenderAnswer; portions: ReturnType<typeof emptyPortions> }> {
    const { plugins, compute, ...config } = this.config;
    const plainOptions: TextOptions = { ...options };
    for (const name of CALLBACKS) delete plainOptions[name];
    const { outlines, hooks } = outlinePlugins(plugins);
    let portions = emptyPortions();
    const served: MainThread = {
      option: (name, argument) => options[name]?.(argument),
      hook: (number, values) => callHook(hooks[number] ?? (() => {}), values, this.envFor(options).pluginContext('')),
      compute,
      collectHtml(part) {
        portions.html += part;
        portions.htmlParts.push(part);
      },
      collect({ links, toc, ids }) {
        portions.links.push(...links);
        portions.toc.push(...toc);
        for (const id of ids) portions.ids.add(id);
      },
    };
    const closers: (() => void)[] = [];
    try {
      const answer = await pool.run(() => {
        // A second try starts afresh.
        portions = emptyPortions();
        const { line, close } = serveCalls(served);
        closers.push(close);
        const callbacks = CALLBACKS.filter((name) => options[name]);
        const input = { job, text, config, pluginOutlines: outlines, options: plainOptions, callbacks, line };
        return { input, transferList: [line.port] };
      });
      return { answer, portions };
    } finally {
      for (const close of closers) close();
    }
  }
}
