// What each host's recipe is given and gives. Every command loads this file, so it imports nothing.

export const DEPLOYMENT_HOSTS = ['github', 'netlify', 'cloudflare', 'docker'] as const;
export type DeploymentHost = (typeof DEPLOYMENT_HOSTS)[number];

/** The version of Node.js that the hosts are told to use. */
export const NODE_VERSION = 24;

export interface SiteLayout {
  /** The folder that has package.json, and from which the other two count. */
  root: string;
  content: '.' | 'content';
  /** Where an export goes. */
  out: string;
}

export interface Recipe {
  /** By path from the root. */
  files: Record<string, string>;
  /** What the owner must then do, in order. A command stands on a line of its own. */
  steps: string[];
  notes: string[];
}

/** With `--no`, npx fails where Flatleaf is not installed, and never fetches a stranger's package of that name. */
export function exportCommandFor({ content, out }: SiteLayout): string {
  return `npx --no flatleaf export ${content} --out ${out}`;
}
