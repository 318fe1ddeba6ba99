import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { cardAddress, HOME, isExternal, joinAddress } from '../../../base/addresses.ts';
import { memoise } from '../../../base/memo.ts';
import { readableForm } from '../../../base/text/colour.ts';
import { directionOf } from '../../../base/text/locale.ts';
import { computeBytes } from '../../../base/work/compute-bytes.ts';
import type { ContentFile } from '../../../content/read.ts';
import { siteDescriptionOf } from '../../../site/facts.ts';
import { resolveSettingLink } from '../../../site/links.ts';
import { type Card, drawCard } from '../../images/cards/draw.ts';
import { hasGlyphsFor } from '../../images/cards/glyphs.ts';
import { loadSharp, type Sharp } from '../../images/sharp.ts';
import type { Context } from '../../rendering/context.ts';

/** Raise it when a card comes out otherwise. */
const REVISION = 1;
const USUAL_ACCENT = '#0b6e4a';
/** Few servers have a font for them, and a title reads well without. */
const EMOJI =
  /[\p{Emoji_Presentation}\p{Emoji_Modifier}](\u200D\p{Extended_Pictographic}|\uFE0F)*|\p{Extended_Pictographic}\uFE0F|\uFE0F/gu;

function hashOf(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 20);
}

const readLogo = memoise((file: ContentFile) => {
  const bytes = readFileSync(file.real);
  return { bytes, hash: hashOf(bytes) };
});

/** Only a logo that readers can see: a card would show a hidden one. */
function logoOf({ index, config }: Context): { bytes: Buffer; hash: string } | undefined {
  const written = config.settings.logo?.light;
  const file =
    written && !isExternal(written) && index.assets.get(resolveSettingLink(index, config, written).address)?.file;
  if (!file) return undefined;
  try {
    return readLogo(file);
  } catch {
    return undefined;
  }
}

function plain(text: string): string {
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(EMOJI, '')
    .replace(/[\s\p{Cc}\p{Noncharacter_Code_Point}]+/gu, ' ')
    .trim();
}

/** The root's card is the site's: it shows the description, where there is one. */
function cardFor(address: string, { index, config }: Context): Card {
  const { accent = USUAL_ACCENT, locale } = config.settings;
  const article = address === HOME ? undefined : index.articles.get(address);
  const title = plain(article?.title ?? siteDescriptionOf(config.settings) ?? '');
  const firstLetter = /\p{L}/u.exec(title)?.[0];
  const isRightToLeft = firstLetter
    ? /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Thaana}\p{Script=Syriac}]/u.test(firstLetter)
    : directionOf(locale) === 'rtl';
  return { title, siteName: plain(config.siteTitle), accent: readableForm(accent, 'light'), isRightToLeft };
}

/** For the page at `address`. One that is no article has the site's. `undefined` where no cards are drawn. */
export function cardAddressFor(address: string, context: Context): string | undefined {
  if (!context.config.settings.cards || !context.images.canDraw()) return undefined;
  const owner = context.index.articles.has(address) ? address : HOME;
  return cardAddress(
    hashOf(JSON.stringify([REVISION, cardFor(owner, context), logoOf(context)?.hash])),
    joinAddress(context.index.sections.prefix ?? HOME, ...owner.split('/').filter(Boolean)),
  );
}

export async function cardBytes(address: string, context: Context): Promise<Buffer> {
  // A card has an address only where sharp has loaded.
  const sharp = loadSharp().sharp as Sharp;
  const wanted = cardFor(address, context);
  const ifDrawable = async (text: string): Promise<string> =>
    (await hasGlyphsFor(sharp, text.slice(0, 500))) ? text : '';
  const card = { ...wanted, title: await ifDrawable(wanted.title), siteName: await ifDrawable(wanted.siteName) };
  const logo = logoOf(context);
  return computeBytes({
    input: ['card', REVISION, sharp.versions.sharp, card, logo?.hash],
    queue: 'slow',
    cacheFolder: context.images.cacheFolder,
    make: () => drawCard(sharp, card, logo?.bytes),
  });
}
