import type { Compute } from '../compute/compute.ts';
import type { TextOptions } from '../env.ts';
import { createPipeline } from '../pipeline.ts';
import { runAsync } from '../task.ts';
import { callerFor } from './calls.ts';
import type { Callback, MainThread, RenderAnswer, RenderRequest } from './protocol.ts';
import { pluginsFrom } from './remote-plugins.ts';

const PORTION = 2000;
const HTML_PART_LENGTH = 512 * 1024;

export default async function renderLongText(request: RenderRequest): Promise<RenderAnswer> {
  const call = callerFor<MainThread>(request.line);
  const remote = (name: Callback): ((argument: string) => unknown) => {
    const answers = new Map<string, unknown>();
    return (argument) => {
      if (!answers.has(argument)) answers.set(argument, call('option', name, argument));
      return answers.get(argument);
    };
  };
  const callbacks = Object.fromEntries(request.callbacks.map((name) => [name, remote(name)]));
  const options: TextOptions = { ...request.options, ...callbacks };
  const pipeline = createPipeline({
    ...request.config,
    plugins: pluginsFrom(request.pluginOutlines, (hook, values) => call('hook', hook, values)),
    compute: (async (operation, inputs) => call('compute', operation, inputs)) as Compute,
  });

  const { text, job } = request;
  if (job !== 'render') return runAsync<RenderAnswer>(pipeline[job](text, options));
  const { html, links, toc, ids: idSet, ...body } = await runAsync(pipeline.render(text, options));
  const ids = [...idSet];
  // Nobody reads the lists of a page that cannot be shown.
  const longest = body.failed ? Math.min(links.length, PORTION) : Math.max(links.length, toc.length, ids.length);
  for (let from = 0; from < longest; from += PORTION) {
    const to = from + PORTION;
    call('collect', { links: links.slice(from, to), toc: toc.slice(from, to), ids: ids.slice(from, to) });
  }
  for (let from = 0; from < html.length; ) {
    // A part ends with a tag, so that no tag and no character is cut in two.
    const to = html.indexOf('>', from + HTML_PART_LENGTH) + 1 || html.length;
    call('collectHtml', html.slice(from, to));
    from = to;
  }
  return body;
}
