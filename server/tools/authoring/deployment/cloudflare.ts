import path from 'node:path';
import { SETTINGS_FILE } from '../../../settings/sources.ts';
import { exportCommandFor, NODE_VERSION, type Recipe, type SiteLayout } from './hosts.ts';

const BUILD_SCRIPT = 'cloudflare-build.sh';
const LONGEST_NAME = 58;

/** Cloudflare takes small ASCII letters, digits and inner hyphens. */
function projectNameOf(root: string): string {
  const start = path.basename(root).toLowerCase().slice(0, LONGEST_NAME);
  return start.match(/[a-z\d]+/g)?.join('-') ?? 'my-site';
}

function settingsOf({ root, out }: SiteLayout): string {
  return `# For Cloudflare Pages. In its dashboard, the build command is: sh ${BUILD_SCRIPT}
name = "${projectNameOf(root)}" # as the project is called there
pages_build_output_dir = "${out}"
compatibility_date = "2025-01-01"
`;
}

function buildScriptOf(layout: SiteLayout): string {
  return `#!/bin/sh
# Cloudflare Pages runs \`npm install\` and then this script.
set -e

# The history gives "last updated", and the docs of older versions. The site builds without it too.
if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
  git fetch --unshallow --tags || true
fi

# Without a \`url\` of your own, the site is at the project's address. That of a build has a further name in front.
if [ -z "$FLATLEAF_URL" ] && ! grep -qs '^url:' ${path.posix.join(layout.content, SETTINGS_FILE)}; then
  export FLATLEAF_URL="\${CF_PAGES_URL:+https://\${CF_PAGES_URL#*.}}"
fi

${exportCommandFor(layout)} --host cloudflare
`;
}

export function cloudflareRecipe(layout: SiteLayout): Recipe {
  return {
    files: {
      'wrangler.toml': settingsOf(layout),
      [BUILD_SCRIPT]: buildScriptOf(layout),
      '.node-version': `${NODE_VERSION}\n`,
    },
    steps: [
      'Commit every file, and push to GitHub or GitLab.',
      `On Cloudflare, make a Pages project called ${projectNameOf(layout.root)} from that repository, with these settings:\n` +
        `  Build command: sh ${BUILD_SCRIPT}\n  Build output directory: ${layout.out}`,
      `If it gets a domain of your own, set \`url\` in ${SETTINGS_FILE}. Each push publishes the site.`,
    ],
    notes: [
      'A scheduled post appears at the first build after its time. For a daily build, add a deploy hook on Cloudflare,\n' +
        'and have a timer run `curl -X POST` on its URL.',
    ],
  };
}
