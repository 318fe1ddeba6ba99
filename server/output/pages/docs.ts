import { encodeAddress, pageAddress, splitPageAddress, urlOf } from '../../base/addresses.ts';
import { relativePosix } from '../../base/paths.ts';
import { shorten } from '../../base/text/shorten.ts';
import { lastEditOf } from '../../content/git/commit-days.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { shortDescriptionOf } from '../../site/facts.ts';
import type { Article, Doc, DocNode } from '../../site/model.ts';
import { sidebarPositionOf } from '../../site/sidebar-trail.ts';
import type { Context } from '../rendering/context.ts';
import { showDay } from '../rendering/dates.ts';
import type { Resource } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { articleData, articleMeta } from './article.ts';
import { failurePage } from './errors.ts';
import { renderPage } from './layout.ts';
import { pageCount, pageLinks } from './pagination.ts';
import { docsNavigation, nodeLink } from './sidebar.ts';
import { versionNotice } from './versions.ts';

const CHILDREN_A_PAGE = 100;

export function folderPageCount(node: DocNode): number {
  return node.doc ? 1 : pageCount(node.children.length, CHILDREN_A_PAGE);
}

/** The generated page of a folder that has none of its own. */
export function docsFolderRoute(context: Context, address: string): Route | undefined {
  const { docsByAddress } = context.index;
  const { list, page = 1 } = docsByAddress.has(address) ? { list: address } : splitPageAddress(address);
  const node = docsByAddress.get(list);
  if (!node || node.doc || page > folderPageCount(node) || pageAddress(list, page) !== address) return undefined;
  return cachedRoute(() => folderPage(node, page, context));
}

/** `:path` is the file from the content folder, or with none from its docs folder. `:doc` is always from there. With neither, `:path` goes at the end. */
function editUrlOf({ file }: Doc, { config }: Context): string | undefined {
  const { editUrl } = config.settings;
  if (!editUrl) return undefined;
  const filePath = encodeAddress(config.content ? relativePosix(config.content, file.path) : file.relative);
  const url = /:path|:doc\b/.test(editUrl)
    ? editUrl.replace(/:path|:doc\b/g, (field) => (field === ':path' ? filePath : encodeAddress(file.relative)))
    : `${editUrl.replace(/\/$/, '')}/${filePath}`;
  return URL.canParse(url) ? new URL(url).href : url;
}

export async function docPage(doc: Doc, context: Context): Promise<Resource> {
  const body = await context.bodies.render(doc, context, 'page');
  if (body.failed) return failurePage(context);
  const day = doc.entry.updated?.day ?? lastEditOf(context.commitDays, doc.file.real, doc.entry.text)?.day;
  const meta = articleMeta(doc, body, context, { '@type': 'TechArticle', dateModified: day });
  const data = {
    ...(await articleData(doc, body, context)),
    ...docsNavigation(doc.address, context),
    children: cardsIfEmpty(doc, body, context),
    updated: day && showDay(day, context.config),
    editUrl: editUrlOf(doc, context),
  };
  return renderPage(context, 'doc', meta, data);
}

/** For a folder's page with nothing to read, which would be a dead end: cards of what the folder holds. */
export function cardsIfEmpty({ address }: Article, body: Body, context: Context): object[] {
  const node = context.index.docsByAddress.get(address);
  return node && body.links.length === 0 && body.html.length < 40 ? childrenOf(node, 1, context) : [];
}

function countDocs(node: DocNode): number {
  return node.children.reduce((sum, child) => sum + Number(child.doc !== undefined) + countDocs(child), 0);
}

function cardOf(node: DocNode, context: Context): object {
  const firstTitles = node.children.slice(0, 10).map(({ title }) => title);
  const description =
    (node.doc && shortDescriptionOf(node.doc.entry, context.config)) ?? shorten(firstTitles.join(' · '), 160);
  // The sidebar may call it something else.
  const inSidebar = context.index.sidebar[sidebarPositionOf(node.address, context.index) ?? -1];
  return { ...nodeLink(inSidebar ?? node, context), description, count: countDocs(node) || undefined };
}

/** In the sidebar's order, with those that it leaves out last. */
function childrenOf(node: DocNode, page: number, context: Context): object[] {
  const place = (child: DocNode): number =>
    Math.min(sidebarPositionOf(child.address, context.index) ?? Number.MAX_SAFE_INTEGER, ...child.children.map(place));
  const children = context.config.settings.sidebar
    ? node.children.toSorted((a, b) => place(a) - place(b))
    : node.children;
  return children.slice((page - 1) * CHILDREN_A_PAGE, page * CHILDREN_A_PAGE).map((child) => cardOf(child, context));
}

function folderPage(node: DocNode, page: number, context: Context): Resource {
  const { title } = nodeLink(node, context);
  const links = pageLinks(page, folderPageCount(node), (number) =>
    urlOf(pageAddress(node.address, number), context.baseUrl),
  );
  const data = {
    ...docsNavigation(node.address, context),
    title,
    content: versionNotice(node.address, context),
    outline: [],
    yaml: {},
    children: childrenOf(node, page, context),
    pagination: { ...links, perPageOptions: [] },
  };
  return renderPage(context, 'doc', { title, address: pageAddress(node.address, page) }, data);
}
