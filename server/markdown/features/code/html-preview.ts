import { attributesHtml } from '../../../base/text/escape.ts';
import { lookupFor, type TextSettings } from '../../../settings/locales/lookup.ts';
import type { Plugin } from '../../../settings/plugins/plugin.ts';
import { parseFenceInfo } from '../../fence-info.ts';

/** A fence marked `html preview`. The empty sandbox allows no script, form, pop-up or access to the page. */
export function htmlPreview(settings: TextSettings): Plugin {
  return {
    name: 'html-preview',
    fences: {
      html(source, { meta }) {
        if (!/(^|\s)preview(\s|$)/.test(meta.replace(/"[^"]*"|\[[^\]]*\]/g, ''))) return undefined;
        const title = parseFenceInfo(`html ${meta}`).title ?? lookupFor(settings)('htmlPreview');
        const height = /\bheight="?(\d{1,4})/.exec(meta)?.[1] ?? 200;
        return `<iframe${attributesHtml({ class: 'html-preview', sandbox: '', title, height, srcdoc: source })}></iframe>`;
      },
    },
  };
}
