// The commands that give a file another place. Each prints its new path.

import { isDeepStrictEqual } from 'node:util';
import { printable } from '../base/log.ts';
import { labelOf } from '../base/paths.ts';
import { LiveSite } from '../live/live-site.ts';
import { dependentsOf, filesNamedIn } from '../tools/authoring/dependents.ts';
import { articlesByPath, type Workspace } from '../tools/authoring/future.ts';
import { findArticle, moveArticle, unpublishPost } from '../tools/authoring/move.ts';
import { findDraft, planPublishing } from '../tools/authoring/publish.ts';

interface Flags {
  content?: string;
  at?: string;
}

function warn(message: string): void {
  console.error(printable(`flatleaf: warning: ${message}`));
}

async function change({ content }: Flags, work: (workspace: Workspace) => string): Promise<void> {
  const site = await LiveSite.open({ content, dev: true });
  const { access } = site.current().config.settings;
  console.log(printable(labelOf(work(site.workspace()), undefined)));
  if (!access) return;
  await site.refresh();
  if (!isDeepStrictEqual(access, site.current().config.settings.access))
    warn('the rules under `access` have changed, so that the file keeps its readers. Commit site.yml with it.');
}

export function publish(name: string, flags: Flags): Promise<void> {
  return change(flags, (workspace) => {
    const { snapshot } = workspace;
    const draft = findDraft(name, snapshot);
    const pages = articlesByPath(snapshot.index);
    const placed = pages.get(draft.file.path);
    const file = planPublishing(draft, workspace, Date.now(), flags).carryOut();
    for (const { path: named } of placed ? filesNamedIn(placed, snapshot) : []) {
      const target = pages.get(named)?.article;
      if (target && target.status !== 'published' && named !== draft.file.path)
        warn(`it links to ${target.entry.label}, which readers cannot see. Publish that too, or remove the link.`);
    }
    return file;
  });
}

export function unpublish(name: string, flags: Flags): Promise<void> {
  return change(flags, (workspace) => {
    const post = findArticle(name, workspace.snapshot);
    const dependents = dependentsOf(post, workspace.snapshot);
    const file = unpublishPost(post, workspace);
    for (const { entry } of dependents)
      warn(`${entry.label} links to it or uses its pictures, which readers no longer get. Fix that file.`);
    return file;
  });
}

export function move(from: string, to: string, flags: Flags): Promise<void> {
  return change(flags, (workspace) => moveArticle(findArticle(from, workspace.snapshot), to, workspace));
}
