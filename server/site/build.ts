import path from 'node:path';
import { isFolderPageName, slugify } from '../content/names.ts';
import type { Content } from '../content/read.ts';
import type { Settings } from '../settings/schema.ts';
import type { Source, SourceKind } from '../settings/sources.ts';
import { joinAddress } from './addresses.ts';
import { assetsByAddress, placeAssets } from './assets.ts';
import { Claims } from './claims.ts';
import { placeDocs } from './docs.ts';
import type { Shown, SiteIndex } from './model.ts';
import { placePosts } from './posts.ts';
import { placeRedirects } from './redirects.ts';
import { selectVisible } from './visibility.ts';

function pageAddress({ file, entry }: Shown): string {
  const folders = file.relative.split('/').slice(0, -1);
  const isOwnFolder = folders.length > 0 && isFolderPageName(path.parse(file.path).name);
  return joinAddress('/', ...(isOwnFolder ? folders.slice(0, -1) : folders).map(slugify), entry.slug);
}

/** A pure function of the files, the settings and the time: that is what makes a running site equal a fresh start. */
export function buildIndex(
  content: Content,
  { settings, sources }: { settings: Settings; sources: Source[] },
  now: number,
  dev: boolean,
): SiteIndex {
  const visible = selectVisible(content.files, now, dev);
  const ofKind = (...kinds: SourceKind[]): Shown[] =>
    visible.entries.filter(({ file }) => kinds.includes(file.source.kind));
  const claims = new Claims();

  const docs = placeDocs(ofKind('doc'), claims, sources, settings.locale);
  const posts = placePosts(ofKind('post', 'draft'), claims, settings, now);
  claims.settle(
    ofKind('page'),
    (page, suffix) => pageAddress(page) + suffix,
    (page, address) => ({ kind: 'page', ...page, address, title: page.entry.title }),
  );
  const assets = placeAssets(visible.assets, { ...posts, ...docs });
  const redirects = placeRedirects(claims, docs);

  const byPath: SiteIndex['byPath'] = new Map();
  for (const item of [...claims.articles.values(), ...assets]) byPath.set(item.file.path.normalize('NFC'), item);
  const { articles, problems } = claims;
  return {
    ...posts,
    ...docs,
    pages: [...articles.values()].filter((article) => article.kind === 'page'),
    articles,
    assets: assetsByAddress(assets),
    redirects,
    byPath,
    problems,
    nextChange: visible.nextChange,
  };
}
