import { ATOM_FEED, JSON_FEED, RSS_FEED } from '../../base/addresses.ts';
import { iconSvg } from '../../base/icons.ts';

export interface SocialLink {
  url: string;
  title: string;
  /** HTML. */
  icon: string;
}

/** By the host, or the end of it. The icon is the title's in lower case, unless it is given. */
const SERVICES: [host: RegExp, title: string, icon?: string][] = [
  [/(^|\.)github\.com$/, 'GitHub'],
  [/(^|\.)gitlab\./, 'GitLab'],
  [/(^|\.)codeberg\.org$/, 'Codeberg', 'git-alt'],
  [/(^|\.)bitbucket\.org$/, 'Bitbucket'],
  [/(^|\.)bsky\.app$/, 'Bluesky'],
  [/(^|\.)(x|twitter)\.com$/, 'X', 'x-twitter'],
  [/(^|\.)linkedin\.com$/, 'LinkedIn'],
  [/(^|\.)(youtube\.com|youtu\.be)$/, 'YouTube'],
  [/(^|\.)instagram\.com$/, 'Instagram'],
  [/(^|\.)facebook\.com$/, 'Facebook'],
  [/(^|\.)threads\.(net|com)$/, 'Threads'],
  [/(^|\.)tiktok\.com$/, 'TikTok'],
  [/(^|\.)discord\.(gg|com)$/, 'Discord'],
  [/(^|\.)slack\.com$/, 'Slack'],
  [/(^|\.)reddit\.com$/, 'Reddit'],
  [/^(t\.me|telegram\.me)$/, 'Telegram'],
  [/(^|\.)twitch\.tv$/, 'Twitch'],
  [/^(www\.)?npmjs\./, 'npm'],
  [/^hub\.docker\./, 'Docker'],
  [/(^|\.)stackoverflow\.com$/, 'Stack Overflow', 'stack-overflow'],
  [/(^|\.)medium\.com$/, 'Medium'],
  [/^dev\.to$/, 'DEV'],
  [/(^|\.)dribbble\.com$/, 'Dribbble'],
  [/(^|\.)patreon\.com$/, 'Patreon'],
  [/(^|\.)orcid\.org$/, 'ORCID'],
  [/(^|\.)weibo\.com$/, 'Weibo'],
  [/(^|\.)zhihu\.com$/, 'Zhihu'],
  [/(^|\.)bilibili\.com$/, 'Bilibili'],
];

function serviceOf(url: string, feedTitle: string): { title: string; icon: string } {
  const { protocol, hostname, pathname } = new URL(url, 'https://own.invalid');
  if (protocol === 'mailto:') return { title: pathname, icon: 'lucide-mail' };
  if ([ATOM_FEED, RSS_FEED, JSON_FEED].some((feed) => pathname.endsWith(feed)))
    return { title: feedTitle, icon: 'lucide-rss' };
  const [, title, icon] = SERVICES.find(([host]) => host.test(hostname)) ?? [];
  if (title) return { title, icon: `fontawesome-brands-${icon ?? title.toLowerCase()}` };
  // Mastodon has no one host, but its profiles share a shape.
  if (/^\/@[^/]+\/?$/.test(pathname)) return { title: 'Mastodon', icon: 'fontawesome-brands-mastodon' };
  return { title: url.startsWith('/') ? pathname : hostname.replace(/^www\./, ''), icon: 'lucide-globe' };
}

export function socialLink(url: string, feedTitle: string): SocialLink {
  const { title, icon } = serviceOf(url, feedTitle);
  return { url, title, icon: iconSvg(icon) ?? '' };
}
