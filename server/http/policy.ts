import { createHash } from 'node:crypto';
import { decodeHTMLAttribute } from 'entities/decode';
import { memoise } from '../base/memo.ts';
import { PREFETCH_RULES } from '../output/pages/prefetch.ts';
import type { Settings } from '../settings/schema.ts';

const FIXED = ["object-src 'none'", "base-uri 'self'", "frame-ancestors 'self'"];
const SCRIPT = /<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>([\s\S]*?)<\/script/gi;
const HANDLER = /\son[a-z]+\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

function hashOf(script: string): string {
  return `'sha256-${createHash('sha256').update(script.replace(/\r\n?/g, '\n')).digest('base64')}'`;
}

/** The sources that let exactly the owner's inline scripts and handlers run. */
function inlineScriptSources(html: string): string[] {
  const scripts = [...html.matchAll(SCRIPT)].map(([, , script = '']) => script).filter((script) => script.trim());
  const markup = html.replace(SCRIPT, '<script$1></script');
  const handlers = [...markup.matchAll(HANDLER)].map(([, a, b, c]) => decodeHTMLAttribute(a ?? b ?? c ?? ''));
  return [...(handlers.length > 0 ? ["'unsafe-hashes'"] : []), ...new Set([...scripts, ...handlers].map(hashOf))];
}

function policyOf({ markdown, inject, allowHosts }: Settings): string {
  // The owner has said that writers may embed anything.
  if (markdown.html === 'trust') return FIXED.join('; ');
  const own = ["'self'", ...allowHosts];
  const directives = {
    // What has no line of its own, such as calls from a script, falls under this.
    'default-src': own,
    'script-src': [...own, hashOf(PREFETCH_RULES), ...inlineScriptSources(Object.values(inject).join('\n'))],
    // Inline styles stay allowed: Shiki, KaTeX and Mermaid all write them.
    'style-src': [...own, "'unsafe-inline'"],
    'img-src': ['*', 'data:'],
    'media-src': ['*', 'data:'],
    'font-src': [...own, 'data:'],
    'frame-src': [...own, ...markdown.frameHosts.map((host) => `https://${host}`)],
    'form-action': own,
  };
  return [...Object.entries(directives).map(([name, sources]) => `${name} ${sources.join(' ')}`), ...FIXED].join('; ');
}

/** The content security policy of every page. */
export const pagePolicy = memoise(policyOf);
