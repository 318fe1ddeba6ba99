import { rmSync } from 'node:fs';
import { urlOf } from '../../../base/addresses.ts';
import { isMarkdownName } from '../../../base/file-names.ts';
import { labelOf } from '../../../base/paths.ts';
import { localeOfFile } from '../../../content/language.ts';
import type { LiveSite } from '../../../live/live-site.ts';
import { type Context, everyLanguage } from '../../../output/rendering/context.ts';
import type { Article } from '../../../site/model.ts';
import { dependentsOf } from '../../../tools/authoring/dependents.ts';
import { removeEmptyFolders } from '../../../tools/authoring/disk-steps.ts';
import { moveArticle, unpublishPost } from '../../../tools/authoring/move.ts';
import { foldersFor, newPage, publishedText } from '../../../tools/authoring/new-page.ts';
import { newPost } from '../../../tools/authoring/new-post.ts';
import { deleteArticle, restoreArticle } from '../../../tools/authoring/trash.ts';
import { checkerFor } from '../../../tools/check/checker.ts';
import { headerFormOf, withFields } from './header-form.ts';
import { storeImage } from './images.ts';
import { previewOf, richTextOf } from './preview.ts';
import type { ListedFile, Opened } from './protocol.ts';
import { publishingOf, publishPlanOf } from './publishing.ts';
import { Refusal } from './refusal.ts';
import { lost, pageToStart, publishChoice, read, saving, withFieldValues, withPageKind, withText } from './requests.ts';
import { hashOf, readStored, save } from './store.ts';
import { headingsAt, targetsFor } from './targets.ts';
import { uncommittedIn } from './uncommitted.ts';
import { successorsOf } from './whereabouts.ts';

export type Action = (context: Context, query: URLSearchParams, body: unknown) => unknown;

function editableIn({ index }: Context): Article[] {
  const unlisted = [...index.articles.values()].filter((article) => !article.isListed);
  const all = [...index.posts, ...index.docs.flatMap(({ doc }) => doc ?? []), ...index.pages, ...unlisted];
  // A page that a dialect has made up has no file, and so no stamp.
  return all.filter(({ file, isFallback }) => !isFallback && isMarkdownName(file.real) && file.stamp !== '');
}

function editable(context: Context): Article[] {
  return everyLanguage(context).flatMap(editableIn);
}

/** That of the file's own language. */
function contextOf({ entry }: Article, context: Context): Context {
  return context.inEdition(context.index.editions.find(({ lang }) => lang === entry.language));
}

function listed({ entry, title, kind, status }: Article): ListedFile {
  return { file: entry.label, title: entry.language ? `${title} (${entry.language})` : title, kind, status };
}

/** What the editor can ask for, by method and name. A file is only ever looked up in the index, never on the disk. */
export function createActions(site: LiveSite, currentContext: (base: string) => Context): Map<string, Action> {
  // So that a file which is deleted while it is open can be written again.
  const opened = new Map<string, Article>();
  const articleIn = (context: Context, query: URLSearchParams): Article => {
    const label = query.get('file') ?? '';
    const article = editable(context).find(({ entry }) => entry.label === label) ?? opened.get(label);
    if (!article) throw new Refusal(404, `there is no Markdown file ${label}`, 'Choose one from the list.');
    opened.set(label, article);
    return article;
  };
  /** The answer waits for the index, so that the page's next request finds what was written. */
  const indexed = async <Answer>(answer: Answer): Promise<Answer> => site.refresh().then(() => answer);

  /** The save that came just before may not be in the index yet. */
  const fresh = ({ baseUrl }: Context): Promise<Context> => site.refresh().then(() => currentContext(baseUrl.base));
  const relocating =
    (change: (article: Article, body: unknown) => string): Action =>
    async (asked, query, body) => {
      const context = await fresh(asked);
      return indexed({ file: labelOf(change(articleIn(context, query), body), context.config.content) });
    };

  const actions: Record<string, Action> = {
    'GET files': (context) => editable(context).map(listed),
    'GET file'(context, query): Opened {
      const article = articleIn(context, query);
      return {
        ...listed(article),
        ...readStored(article.file, localeOfFile(article.file, context.config.settings)),
        url: urlOf(article.address, contextOf(article, context).baseUrl),
        bodyLine: article.entry.split.bodyLine,
        key: hashOf(article.file.path),
        siteKey: hashOf(context.config.content ?? process.cwd()),
        canUnpublish: article.file.source.kind === 'post' && article.status !== 'draft',
        appears: article.kind === 'post' && article.status === 'scheduled' ? article.entry.publication.from : undefined,
      };
    },
    'PUT file'(context, query, body) {
      const { file } = articleIn(context, query);
      return { version: save(file, read(saving, body), localeOfFile(file, context.config.settings)).version };
    },
    'POST preview'(context, query, body) {
      const article = articleIn(context, query);
      return previewOf(article, read(withText, body).text, contextOf(article, context), checkerFor(site, context));
    },
    'POST rich-text'(context, query, body) {
      const article = articleIn(context, query);
      return richTextOf(article, read(withText, body).text, contextOf(article, context));
    },
    'POST image'(context, query, body) {
      const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
      return indexed({ href: storeImage(articleIn(context, query), query.get('name') ?? '', bytes, context.index) });
    },
    'POST draft': ({ config }, _query, body) =>
      indexed({ file: labelOf(newPost(read(withText, body).text, 'draft', config, site.clock()), config.content) }),
    'POST folders': ({ snapshot }, _query, body) => [...foldersFor(read(withPageKind, body).kind, snapshot).keys()],
    async 'POST page'(asked, _query, body) {
      const { snapshot, config } = await fresh(asked);
      const written = newPage(read(pageToStart, body), snapshot);
      const file = labelOf(written, config.content);
      if (editable(await fresh(asked)).some(({ entry }) => entry.label === file)) return { file };
      rmSync(written);
      removeEmptyFolders(written, config.sources);
      const reason = `the site would not show ${file}: its URL is taken, or \`exclude\` matches it`;
      throw new Refusal(400, reason, 'Choose another title.');
    },
    'POST publish-page': (context, query, body) => ({
      text: publishedText(articleIn(context, query), read(withText, body).text, site.workspace()),
    }),
    'GET uncommitted': ({ config }) => uncommittedIn(config),
    'POST header': (context, query, body) =>
      headerFormOf(articleIn(context, query), read(withText, body).text, context),
    'PUT header'(context, query, body) {
      const { text, fields } = read(withFieldValues, body);
      return { text: withFields(articleIn(context, query), text, fields, site.workspace()) };
    },
    'GET targets'(context, query) {
      const article = articleIn(context, query);
      return targetsFor(article, contextOf(article, context));
    },
    'POST headings'(context, query, body) {
      const article = articleIn(context, query);
      return headingsAt(read(withText, body).text, article, contextOf(article, context));
    },
    async 'POST successors'(asked, query, body) {
      const context = await fresh(asked);
      const before = opened.get(query.get('file') ?? '');
      return successorsOf(read(lost, body), before, editable(context)).map(({ entry }) => entry.label);
    },
    async 'POST publish-plan'(asked, query, body) {
      const context = await fresh(asked);
      const article = articleIn(context, query);
      return publishPlanOf(article, read(publishChoice, body ?? {}), contextOf(article, context), site);
    },
    'POST publish': relocating((article, body) =>
      publishingOf(article, read(publishChoice, body ?? {}), site).carryOut(),
    ),
    async 'GET dependents'(asked, query) {
      const context = await fresh(asked);
      return dependentsOf(articleIn(context, query), context.snapshot).map(({ entry }) => entry.label);
    },
    'POST unpublish': relocating((article) => unpublishPost(article, site.workspace())),
    'POST move': relocating((article, body) => moveArticle(article, read(withText, body).text, site.workspace())),
    async 'POST delete'(asked, query) {
      const context = await fresh(asked);
      return indexed({ id: deleteArticle(articleIn(context, query), site.workspace(), site.clock()) });
    },
    async 'POST restore'(asked, _query, body) {
      const { config } = await fresh(asked);
      return indexed({ file: labelOf(restoreArticle(read(withText, body).text, config), config.content) });
    },
  };
  return new Map(Object.entries(actions));
}
