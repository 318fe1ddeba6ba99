// The hosts that read `_redirects` and `_headers`, as their docs describe them. Every command loads this file.

export interface RuleHost {
  title: string;
  /** What follows a status so that the rule applies although a file stands at its path. */
  force: string;
  /** Whether `/old` and `/old/` need a rule each. */
  tellsSlashes: boolean;
  /** Whether two rules that set one header add up, and `! Name` takes it away. If not, the later rule wins. */
  joinsHeaders: boolean;
  most: {
    /** Of those with no wildcard or placeholder. */
    redirects: number;
    redirectLength: number;
    headerRules: number;
    headerLength: number;
    files: number;
    filesInFolder: number;
    fileBytes: number;
  };
}

export const RULE_HOSTS = {
  // docs.netlify.com/manage/routing/redirects/overview, and /site-deploys/overview
  netlify: {
    title: 'Netlify',
    force: '!',
    tellsSlashes: false,
    joinsHeaders: false,
    most: {
      // No hard limit: its docs warn that from here on a deploy may fail.
      redirects: 10_000,
      redirectLength: Infinity,
      headerRules: Infinity,
      headerLength: Infinity,
      files: Infinity,
      filesInFolder: 54_000,
      fileBytes: Infinity,
    },
  },
  // developers.cloudflare.com/pages/platform/limits, on the free plan
  cloudflare: {
    title: 'Cloudflare Pages',
    force: '',
    tellsSlashes: true,
    joinsHeaders: true,
    most: {
      redirects: 2000,
      redirectLength: 1000,
      headerRules: 100,
      headerLength: 2000,
      files: 20_000,
      filesInFolder: Infinity,
      fileBytes: 25 * 1024 * 1024,
    },
  },
} satisfies Record<string, RuleHost>;

export type RuleHostName = keyof typeof RULE_HOSTS;
export const RULE_HOST_NAMES = Object.keys(RULE_HOSTS);
