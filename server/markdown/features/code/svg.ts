import { attributesHtml } from '../../../base/text/escape.ts';
import type { Plugin } from '../../../settings/plugins/plugin.ts';
import { parseFenceInfo } from '../../fence-info.ts';
import { htmlToText } from '../../plain-text.ts';

/** Shown as an image, in which browsers run no script and load nothing. */
export const svg: Plugin = {
  name: 'svg',
  fences: {
    svg(source, { meta }) {
      const start = /<svg\b[^<>]*>/.exec(source)?.[0];
      if (!start) return undefined;
      // Inline SVG needs no namespace, so people leave it out; an image does.
      const missing = [
        !/\sxmlns=/.test(start) && ' xmlns="http://www.w3.org/2000/svg"',
        !/xmlns:xlink=/.test(start) && ' xmlns:xlink="http://www.w3.org/1999/xlink"',
      ];
      const file = source.trim().replace('<svg', `<svg${missing.filter(Boolean).join('')}`);
      const alt = parseFenceInfo(`svg ${meta}`).title ?? htmlToText(/<title>([^<]*)/.exec(source)?.[1] ?? '');
      return `<figure class="svg"><img${attributesHtml({ src: `data:image/svg+xml;base64,${Buffer.from(file).toString('base64')}`, alt })}></figure>`;
    },
  },
};
