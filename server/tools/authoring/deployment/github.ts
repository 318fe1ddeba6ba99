import path from 'node:path';
import { labelOf, relativePosix, statOf } from '../../../base/paths.ts';
import { exportCommandFor, NODE_VERSION, type Recipe, type SiteLayout } from './hosts.ts';

const WORKFLOW = '.github/workflows/flatleaf.yml';

/** In UTC. Late enough for the posts of the owner's morning, and off the full hour, when GitHub delays or drops runs. */
function dailySchedule(): string {
  const time = new Date();
  time.setHours(10, 17);
  return `${time.getUTCMinutes()} ${time.getUTCHours()} * * *`;
}

function workflowOf(layout: SiteLayout): string {
  return `# Publishes the site on GitHub Pages. In the repository's Settings > Pages, set Source to "GitHub Actions".
name: Publish the site

on:
  push:
  # A scheduled post appears at the first run after its time. This is once a day, in UTC; "17 * * * *" is hourly.
  # GitHub pauses the schedule of a public repository after 60 days without activity.
  schedule:
    - cron: "${dailySchedule()}"
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

env:
  # The folder that has package.json, from the top of the repository.
  SITE_FOLDER: .

jobs:
  publish:
    if: github.event_name != 'push' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    concurrency: github-pages
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}
    defaults:
      run:
        working-directory: \${{ env.SITE_FOLDER }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the history gives "last updated", and the docs of older versions
          lfs: true
      - uses: actions/setup-node@v6
        with:
          node-version: ${NODE_VERSION}
      - uses: actions/configure-pages@v6
        id: pages
      - run: npm install
      - run: ${exportCommandFor(layout)}
        env:
          # Such as https://you.github.io/blog, or your own domain.
          FLATLEAF_URL: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: \${{ env.SITE_FOLDER }}/${layout.out}
          include-hidden-files: true # for .well-known
      - uses: actions/deploy-pages@v5
        id: deploy
`;
}

function repositoryHolding(folder: string): string | undefined {
  if (statOf(path.join(folder, '.git'))) return folder;
  const above = path.dirname(folder);
  return above === folder ? undefined : repositoryHolding(above);
}

/** The site may be meant for a repository of its own, so nothing is written into the one around it. */
function notesOnPlace(root: string): string[] {
  const top = repositoryHolding(root);
  if (top === undefined || top === root) return [];
  return [
    `GitHub reads workflows only at a repository's top. To keep the site inside the one at ${labelOf(top, undefined)},\n` +
      `move the workflow to ${WORKFLOW} there, and set its SITE_FOLDER to ${relativePosix(top, root)}.`,
  ];
}

export function githubRecipe(layout: SiteLayout): Recipe {
  return {
    files: { [WORKFLOW]: workflowOf(layout) },
    steps: [
      'Make a repository on GitHub. In its Settings > Pages, set Source to "GitHub Actions".',
      'Commit every file, and push. Each push publishes the site, and so does a daily run, for scheduled posts.',
    ],
    notes: [
      'In a public repository, anyone can read your drafts and scheduled posts on GitHub.',
      ...notesOnPlace(layout.root),
    ],
  };
}
