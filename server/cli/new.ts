import { printable } from '../base/log.ts';
import { labelOf } from '../base/paths.ts';
import { openConfig } from '../live/load-config.ts';
import { checkOptions } from '../live/options.ts';
import { newPost } from '../tools/authoring/new-post.ts';
import { shellWord } from './print.ts';

export async function newCommand(words: string[], flags: { draft?: boolean; content?: string }): Promise<void> {
  const config = await openConfig(checkOptions({ content: flags.content, dev: true }));
  const file = labelOf(newPost(words.join(' '), flags.draft ? 'draft' : 'post', config, Date.now()), undefined);
  const ofThisPost = shellWord(file) + (flags.content ? ` --content ${shellWord(flags.content)}` : '');
  const advice = flags.draft
    ? `This is a draft, which only \`flatleaf dev\` shows. When it is ready:\n  npx flatleaf publish ${ofThisPost}`
    : `This post is live. To start with a draft, add --draft. To make this one a draft:\n  npx flatleaf unpublish ${ofThisPost}`;
  // Scripts read the path, so nothing else goes to stdout.
  console.log(printable(file));
  console.error(printable(advice));
}
