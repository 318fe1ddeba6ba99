import { findDraft, publishDraft } from '../authoring/publish.ts';
import { printable } from '../log.ts';
import { labelOf } from '../paths.ts';
import { LiveSite } from '../site/live.ts';

export async function publish(name: string, flags: { content?: string }): Promise<void> {
  const snapshot = (await LiveSite.open({ content: flags.content, dev: true })).current();
  console.log(printable(labelOf(publishDraft(findDraft(name, snapshot), snapshot, Date.now()), undefined)));
}
