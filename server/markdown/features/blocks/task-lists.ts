import { attributesHtml, escapeHtml } from '../../../base/text/escape.ts';
import { type Feature, replace } from '../../feature.ts';
import { inlineText } from '../../plain-text.ts';

/** `- [x] done`. marked always reads these, so with the switch off the mark is put back. */
export const taskLists: Feature = {
  begin(env) {
    let label = '';
    return {
      tokens: {
        list_item(token) {
          if (token.task)
            label = inlineText(token.tokens?.slice(0, 2) ?? [])
              .trim()
              .slice(0, 80);
        },
        checkbox(token) {
          if (!env.config.markdown.taskLists) return replace(token, escapeHtml(token.raw));
          const attributes = attributesHtml({
            type: 'checkbox',
            checked: token.checked,
            disabled: true,
            'aria-label': label || token.raw.trim(),
          });
          return replace(token, `${env.trustHtml(`<input${attributes}>`)} `);
        },
      },
    };
  },
};
