import { printable } from '../base/log.ts';
import { labelOf } from '../base/paths.ts';
import { openConfig } from '../live/load-config.ts';
import { checkOptions } from '../live/options.ts';
import { newPost } from '../tools/authoring/new-post.ts';

export async function newCommand(words: string[], flags: { draft?: boolean; content?: string }): Promise<void> {
  const config = await openConfig(checkOptions({ content: flags.content, dev: true }));
  console.log(
    printable(labelOf(newPost(words.join(' '), flags.draft ? 'draft' : 'post', config, Date.now()), undefined)),
  );
}
