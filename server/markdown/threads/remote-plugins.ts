// Functions cannot be sent to a thread. So a plugin goes there as an outline, and each hook is called back by number.

import { isRecord } from '../../base/problem.ts';
import { withDeadline } from '../../settings/plugins/deadline.ts';
import type { Plugin, PluginContext } from '../../settings/plugins/plugin.ts';

type Hook = (...values: unknown[]) => unknown;

/** What a hook did with its context. The worker does the same with its own, which knows the line. */
export type ContextUse = [method: 'url' | 'warn' | 'error', text: string, hint?: string];

export interface HookResult {
  answer: unknown;
  uses: ContextUse[];
}

/** A copy with `swap` applied to every value that it has an answer for. */
function mapValues(value: unknown, swap: (value: unknown, holder: unknown) => unknown, holder?: unknown): unknown {
  const swapped = swap(value, holder);
  if (swapped !== undefined) return swapped;
  if (Array.isArray(value)) return value.map((item) => mapValues(item, swap, value));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapValues(item, swap, value)]));
}

export function outlinePlugins(plugins: Plugin[]): { outlines: unknown; hooks: Hook[] } {
  const hooks: Hook[] = [];
  // Named one by one, since an instance of a class keeps its methods on its prototype.
  const parts = plugins.map((plugin) => ({
    name: plugin.name,
    priority: plugin.priority,
    before: plugin.before?.bind(plugin),
    after: plugin.after?.bind(plugin),
    commands: plugin.commands,
    fences: plugin.fences,
    renderers: plugin.renderers,
    dataTypes: plugin.dataTypes,
    includeFilters: plugin.includeFilters,
  }));
  const outlines = mapValues(parts, (value, holder) =>
    typeof value === 'function' ? { flatleafHook: hooks.push(value.bind(holder)) - 1 } : undefined,
  );
  return { outlines, hooks };
}

/** On the main thread. `context` gives the answers, and what is asked of it is noted. */
export async function callHook(hook: Hook, values: unknown[], context: PluginContext): Promise<HookResult> {
  const uses: ContextUse[] = [];
  const noting: PluginContext = {
    ...context,
    url(href) {
      uses.push(['url', href]);
      return context.url(href);
    },
    warn: (message, hint) => void uses.push(['warn', message, hint]),
    error: (message, hint) => void uses.push(['error', message, hint]),
  };
  return {
    answer: await withDeadline(hook(...values, noting), `${context.file} ${JSON.stringify(values).slice(0, 200)}`),
    uses,
  };
}

/** On the worker. Every hook but an include filter's `test` takes its context last. */
export function pluginsFrom(outlines: unknown, call: (hook: number, values: unknown[]) => HookResult): Plugin[] {
  const stubFor = (hook: number): Hook =>
    function stub(...values) {
      const context = isRecord(values.at(-1)) ? (values.pop() as PluginContext) : undefined;
      const { answer, uses } = call(hook, values);
      for (const [method, text, hint] of uses) context?.[method](text, hint);
      return answer;
    };
  return mapValues(outlines, (value) =>
    isRecord(value) && typeof value.flatleafHook === 'number' ? stubFor(value.flatleafHook) : undefined,
  ) as Plugin[];
}
