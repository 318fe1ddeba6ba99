import { attributesOf, tagsIn } from '../../base/text/html-tags.ts';
import type { NamedFiles } from '../pages/pictures/named-files.ts';

const MAY_NAME_TIFF = /\.tiff?\b/i;
const TIFF = /\.tiff?([?#]|$)/i;
const WIDEST = 1600;

/** Only Safari shows a TIFF. A page has its sizes in `srcset`, and a feed names one of them: here by each TIFF's URL. */
export async function tiffStandIns(html: string, files: NamedFiles): Promise<Map<string, string>> {
  const standIns = new Map<string, string>();
  if (!MAY_NAME_TIFF.test(html)) return standIns;
  const { images } = files.context;
  for (const tag of tagsIn(html)) {
    const src = tag.name === 'img' ? attributesOf(tag.html).get('src') : undefined;
    const found = src && TIFF.test(src) ? files.find(src) : undefined;
    const facts = found && (await images.factsOf(found.asset.file));
    if (!src || !found || !facts?.shape) continue;
    const sizes = images.sizesOf(facts.shape);
    const size = sizes.findLast(({ pixels }) => pixels <= WIDEST) ?? sizes[0];
    if (size) standIns.set(src, found.baseUrl.origin + files.urlOfCopy(found, { ...size, hash: facts.hash }));
  }
  return standIns;
}
