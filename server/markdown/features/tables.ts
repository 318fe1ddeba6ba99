import { type Feature, wrap } from '../feature.ts';

/** On a site's page a wide table scrolls in a box of its own, which the keyboard can reach. */
export const tables: Feature = {
  begin: (job) => ({
    tokens: {
      table(token) {
        if (!job.options.anchors) return;
        // A copy, since the walk goes on into this token's cells.
        const table = { ...token };
        token.tokens = [table];
        wrap(token, '<div class="table-scroll" tabindex="0">', '</div>\n', 'block');
      },
    },
  }),
};
