import type { Doc, DocNode, SiteIndex } from './model.ts';

/** A doc, a folder or a group of the sidebar, with what stands below it. */
export interface Chapter {
  title: string;
  doc: Doc | undefined;
  children: Chapter[];
}

export function docsIn({ doc, children }: Chapter): Doc[] {
  return [...(doc ? [doc] : []), ...children.flatMap(docsIn)];
}

/** Each listed doc once: the docs' own page, the sidebar's tree, and then those that the sidebar leaves out. */
export function chaptersOf({ sidebar, docs }: SiteIndex, isWanted: (doc: Doc) => boolean = () => true): Chapter[] {
  const left = new Set(docs.flatMap(({ doc }) => (doc && isWanted(doc) ? doc : [])));
  const take = ({ title, doc: own }: DocNode, below: DocNode[]): Chapter[] => {
    const doc = own && left.delete(own) ? own : undefined;
    const children = below.flatMap((node) => take(node, node.children));
    return doc || children.length > 0 ? [{ title: title || (doc?.title ?? ''), doc, children }] : [];
  };
  const [root] = docs;
  const isRootPlaced = sidebar.slice(1).some(({ doc }) => doc === root?.doc);
  return [
    ...(root && !isRootPlaced ? take(root, []) : []),
    ...(sidebar[0]?.children ?? []).flatMap((node) => take(node, node.children)),
    ...docs.flatMap((node) => take(node, [])),
  ];
}
