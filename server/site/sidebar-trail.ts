import { memoise } from '../base/memo.ts';
import type { DocNode, SiteIndex } from './model.ts';

const positionsIn = memoise((sidebar: DocNode[]) => {
  const own = sidebar.flatMap((node, i) => (node.address === node.linkAddress ? [[node.address, i] as const] : []));
  return new Map(own.toReversed());
});

/** Where a page first stands in the sidebar's reading order. */
export function sidebarPositionOf(address: string, { sidebar }: SiteIndex): number | undefined {
  return positionsIn(sidebar).get(address);
}

/** The nodes from the root down to this one. */
export function trailTo(node: DocNode | undefined): DocNode[] {
  return node ? [...trailTo(node.parent), node] : [];
}
