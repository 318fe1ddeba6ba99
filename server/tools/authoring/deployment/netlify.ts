import { exportCommandFor, NODE_VERSION, type Recipe, type SiteLayout } from './hosts.ts';

function settingsOf(layout: SiteLayout): string {
  return `# Netlify runs \`npm install\` and then this command. It sets $URL to the site's main address.
[build]
command = '${exportCommandFor(layout)} --host netlify --url "$URL"'
publish = "${layout.out}"

[build.environment]
NODE_VERSION = "${NODE_VERSION}"
`;
}

export function netlifyRecipe(layout: SiteLayout): Recipe {
  return {
    files: { 'netlify.toml': settingsOf(layout) },
    steps: [
      'Commit every file, and push to GitHub, GitLab or Bitbucket.',
      'On Netlify, add a project and import that repository. Each push then publishes the site.',
    ],
    notes: [
      'A scheduled post appears at the first build after its time. For a daily build, add a build hook on Netlify,\n' +
        'and have a timer run `curl -X POST` on its URL.',
    ],
  };
}
