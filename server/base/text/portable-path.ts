// Netlify refuses a deploy with `#` or `?` in a name, and Windows cannot hold the rest.
const REFUSED_CHARACTERS = /[#?:*"<>|\\\p{Cc}]|[. ](?=\/|$)/gu;
const DEVICE_NAME = /(?<=\/)(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|\/|$))/gi;
/** `tea.html` cannot be both a page and the folder of its pictures. */
const PAGE_AS_FOLDER = /\.(?=html?\/)/gi;
/** One quick test for all three, since an export asks of every link. */
const MAY_BE_REFUSED = /[^\w/.-]|\.(?:$|\/|html?\/)|\/(?:con|prn|aux|nul|com|lpt)/i;

/** A path that every file system and static host accepts: `/tags/c#` becomes `/tags/c~23`, and `/aux` becomes `/aux~`. */
export function portablePath(path: string): string {
  if (!MAY_BE_REFUSED.test(path)) return path;
  return path
    .replace(REFUSED_CHARACTERS, (character) => `~${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(PAGE_AS_FOLDER, '~2e')
    .replace(DEVICE_NAME, '$1~');
}
