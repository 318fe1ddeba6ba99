import type { Settings } from '../settings/schema.ts';

/** Readers and CDNs may keep a response, but must ask whether it is still right: a saved file is live at once. */
export const REVALIDATE = 'public, max-age=0, must-revalidate';
export const IMMUTABLE = 'public, max-age=31536000, immutable';

export const BASIC_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'SAMEORIGIN',
  'Referrer-Policy': 'strict-origin-when-cross-origin',
};

/** For a file beside content: an SVG that is opened by itself runs no script. */
export const ASSET_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export function pagePolicy({ markdown }: Settings): string {
  const fixed = "object-src 'none'; base-uri 'self'; frame-ancestors 'self'";
  // The owner has said that writers may embed anything.
  if (markdown.html === 'trust') return fixed;
  const frames = markdown.frameHosts.map((host) => ` https://${host}`).join('');
  // Inline styles stay allowed: Shiki, KaTeX and Mermaid all write them.
  return `default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src * data:; media-src * data:; font-src 'self' data:; frame-src 'self'${frames}; form-action 'self'; ${fixed}`;
}
