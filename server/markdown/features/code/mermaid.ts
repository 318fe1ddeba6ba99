import type { Plugin } from '../../../settings/plugins/plugin.ts';

/** The page's script draws the diagram. Without it the source shows. */
export const mermaid: Plugin = {
  name: 'mermaid',
  fences: { mermaid: (source, _fence, context) => `<pre class="mermaid" tabindex="0">${context.escape(source)}</pre>` },
};
