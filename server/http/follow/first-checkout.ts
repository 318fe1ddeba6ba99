// The commit that a server starts with. It needs the remote only where this machine has never served the branch.

import { InputError, messageOf } from '../../base/problem.ts';
import type { Checkout, Clone } from './clone.ts';
import { commitFault } from './faults.ts';
import { type OptionsAt, shortId } from './follower.ts';
import { LargeFiles } from './large-files.ts';
import { fetchVersions } from './versions.ts';

/** What another server on this machine serves, in our own clone. */
async function takeOver(clone: Clone, other: Clone | undefined): Promise<Checkout | undefined> {
  const theirs = await other?.currentCheckout();
  if (!other || !theirs) return undefined;
  const checkout = await clone.checkOut(await clone.copyFrom(other, theirs));
  await new LargeFiles(clone).fillIn(checkout, { fetches: false });
  return checkout;
}

async function fromRemote(clone: Clone, optionsAt: OptionsAt): Promise<Checkout> {
  const newest = await clone
    .fetch()
    .then((commit) => clone.checkOut(commit))
    .catch((error) => {
      throw new InputError(
        `the repository cannot be cloned: ${messageOf(error)}`,
        'Check its URL and branch, and that git can reach it without asking for a password.',
      );
    });
  const largeFiles = new LargeFiles(clone);
  await largeFiles.fillIn(newest);
  const fault = await commitFault(newest.folder, optionsAt(newest.folder));
  if (fault)
    throw new InputError(
      `commit ${shortId(newest.commit)} cannot be served: ${fault.replace(/\.$/, '')}`,
      'There is no earlier commit here to serve instead.',
    );
  // The first pull tries again, and says why it fails.
  await fetchVersions(clone, largeFiles, optionsAt(newest.folder), newest.folder).catch(() => {});
  return newest;
}

/** `newer` is another server's clone that has taken a commit since this one did, which may have withdrawn a page. */
export async function firstCheckout(clone: Clone, newer: Clone | undefined, optionsAt: OptionsAt): Promise<Checkout> {
  const ifGood = async (checkout: Checkout | undefined): Promise<Checkout | undefined> =>
    checkout && !(await commitFault(checkout.folder, optionsAt(checkout.folder))) ? checkout : undefined;
  const fromNewer = (): Promise<Checkout | undefined> => takeOver(clone, newer).then(ifGood, () => undefined);
  const last = await clone.currentCheckout();
  const known = last && ((await fromNewer()) ?? (await ifGood(last)));
  const first =
    known ??
    (await fromRemote(clone, optionsAt).catch(async (error) => {
      const taken = await fromNewer();
      if (!taken) throw error;
      return taken;
    }));
  if (first !== last) clone.makeCurrent(first);
  return first;
}
