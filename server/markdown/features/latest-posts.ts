import { escapeHtml } from '../../base/text/escape.ts';
import { textOf, type WrittenCommand } from '../command-syntax.ts';
import type { Feature } from '../feature.ts';
import { placeOutput } from './commands.ts';

export const LATEST_POSTS = 'latest-posts';
const USUAL_COUNT = 3;
const MOST = 50;

export interface PostsQuery {
  count: number;
  tag: string | undefined;
}

export interface LatestPost {
  title: string;
  /** From the site's root. */
  href: string;
  date: { iso: string; text: string };
  description: string | undefined;
  /** The word that marks a private post. */
  badge: string | undefined;
}

/** `{latest-posts: 5 tag=tea}` or `[[latest-posts]]` */
export const latestPosts: Feature = {
  begin: (env) => ({
    tokens: {
      command(token) {
        const command: WrittenCommand = token.command;
        const isPlugins = env.config.plugins.some(({ commands = {} }) => Object.hasOwn(commands, LATEST_POSTS));
        if (command.name !== LATEST_POSTS || isPlugins || !env.options.findPosts) return;
        const written = command.value ?? textOf(command, 'count') ?? String(USUAL_COUNT);
        const isCount = /^[1-9]\d*$/.test(written) && Number(written) <= MOST;
        if (!isCount)
          env.report(
            'warning',
            `\`${written}\` is not a number of posts from 1 to ${MOST}`,
            `Write {${LATEST_POSTS}: 5}.`,
          );
        const query: PostsQuery = { count: isCount ? Number(written) : USUAL_COUNT, tag: textOf(command, 'tag') };
        const posts: LatestPost[] = JSON.parse(env.options.findPosts(JSON.stringify(query)));
        const items = posts.map(({ title, href, date, description, badge }) => {
          const mark = badge ? ` <span class="badge private">${escapeHtml(badge)}</span>` : '';
          const link = `<a href="${escapeHtml(env.link(href, 'listed') ?? '')}">${escapeHtml(title)}${mark}</a>`;
          const time = `<time datetime="${date.iso}">${escapeHtml(date.text)}</time>`;
          return `<li>${link} ${time}${description ? `<p>${escapeHtml(description)}</p>` : ''}</li>\n`;
        });
        const html = `<ul class="latest-posts">\n${items.join('')}</ul>`;
        env.countOutput(html.length);
        placeOutput(token, items.length > 0 ? html : '', env);
      },
    },
  }),
};
