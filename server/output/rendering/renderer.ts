import path from 'node:path';
import { labelOf, statOf } from '../../base/paths.ts';
import { formatProblem, InputError, type Problem, reporterFor } from '../../base/problem.ts';
import { cacheFolderOf } from '../../base/work/disk-cache.ts';
import { parseFrontMatter, splitFrontMatter } from '../../content/header/front-matter.ts';
import { headerLineOf, readHeader } from '../../content/header/header.ts';
import { readText } from '../../content/read.ts';
import type { TextOptions } from '../../markdown/env.ts';
import { inlineStyles } from '../../markdown/html/inline-styles.ts';
import type { Rendered } from '../../markdown/pipeline.ts';
import { MarkdownRunner } from '../../markdown/threads/runner.ts';
import { parseSettings } from '../../settings/parse.ts';
import { checkPlugin, type Plugin } from '../../settings/plugins/plugin.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import { includeOptions } from '../../site/visibility/includes.ts';

export interface RenderOptions {
  /** Writes the styles into the HTML, for mail. */
  inlineStyles?: boolean;
  /** Records for components, as under `data:` in a header. */
  data?: Record<string, unknown>;
}

export type RendererOptions = NonNullable<SettingsInput['markdown']> &
  Pick<SettingsInput, 'includes' | 'url' | 'locale' | 'strings'> &
  Pick<RenderOptions, 'inlineStyles'> & {
    plugins?: Plugin[];
    /** The folder that holds `includes/` and `data/`. The default is `./content`. */
    content?: string;
    /** A folder in which colours and formulas outlast the process. With none they are kept in memory only. */
    cache?: string | boolean;
  };

export interface Renderer {
  /** Always resolves. A text that cannot be rendered gives empty `html` and an error among its `problems`. */
  render(text: string, options?: RenderOptions): Promise<Rendered>;
  /** The same for a file, whose header is left out. */
  renderFile(file: string, options?: RenderOptions): Promise<Rendered>;
  /** A view engine for Express: `app.engine('md', markdown.engine)`. */
  engine(file: string, locals: object, done: (error: unknown, html?: string) => void): void;
}

export function createRenderer(options: RendererOptions = {}): Renderer {
  const { markdown, includes, url, locale, strings } = parseSettings({
    markdown: options,
    includes: options.includes,
    url: options.url,
    locale: options.locale,
    strings: options.strings,
  });
  const content = path.resolve(options.content ?? 'content');
  const runner = new MarkdownRunner(
    {
      markdown,
      includes: {
        ...includes,
        paths: includes.paths?.map((folder) => path.resolve(folder)) ?? [path.join(content, 'includes')],
      },
      locale,
      strings,

      dataFolder: path.join(content, 'data'),
      plugins: (options.plugins ?? []).map((plugin, i) => checkPlugin(plugin, `plugins[${i}]`)),
      contentFolder: undefined,
    },
    { cacheFolder: cacheFolderOf(options.cache ?? false), usesThreads: true },
  );

  async function run(
    text: string,
    textOptions: TextOptions,
    given: RenderOptions,
    earlier: Problem[],
  ): Promise<Rendered> {
    const included = includeOptions({ settings: { locale, timezone: 'UTC' }, now: Date.now() });
    const all = {
      ...textOptions,
      ...included,
      data: given.data ?? textOptions.data,
      siteUrl: url?.replace(/\/+$/, ''),
    };
    const { html, toc, links, problems } = await runner.render(text, all);
    const styled = (given.inlineStyles ?? options.inlineStyles) && html !== '';
    return { html: styled ? inlineStyles(html) : html, toc, links, problems: [...earlier, ...problems] };
  }

  async function renderFile(name: string, given: RenderOptions = {}): Promise<Rendered> {
    const file = path.resolve(name);
    const problems: Problem[] = [];
    const report = reporterFor(labelOf(file, undefined), problems);
    try {
      const contents = readText(file, statOf(file)?.size ?? 0, locale);
      if (contents instanceof InputError) throw contents;
      const split = splitFrontMatter(contents.text);
      const { data } = readHeader(parseFrontMatter(split, report), split, report);
      return await run(
        split.body,
        { file, firstLine: split.bodyLine, data, dataLine: headerLineOf(split, 'data') },
        given,
        problems,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report('error', error.line, error.message, error.hint);
      return { html: '', toc: [], links: [], problems };
    }
  }

  return {
    render: (text, given = {}) => run(text, {}, given, []),
    renderFile,
    engine(file, _locals, done) {
      renderFile(file).then(({ html, problems }) => {
        const failure = html === '' ? problems.find(({ severity }) => severity === 'error') : undefined;
        done(failure ? new Error(formatProblem(failure)) : null, html);
      }, done);
    },
  };
}
