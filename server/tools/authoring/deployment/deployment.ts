import { readFileSync } from 'node:fs';
import path from 'node:path';
import { labelOf } from '../../../base/paths.ts';
import { createFile } from '../../../content/write.ts';
import { cloudflareRecipe } from './cloudflare.ts';
import { dockerRecipe } from './docker.ts';
import { githubRecipe } from './github.ts';
import type { DeploymentHost, Recipe, SiteLayout } from './hosts.ts';
import { netlifyRecipe } from './netlify.ts';
import { makeInstallable } from './own-package.ts';

const RECIPES: Record<DeploymentHost, (layout: SiteLayout) => Recipe> = {
  github: githubRecipe,
  netlify: netlifyRecipe,
  cloudflare: cloudflareRecipe,
  docker: dockerRecipe,
};

export interface DeploymentReport extends Pick<Recipe, 'steps' | 'notes'> {
  /** By their labels. */
  written: string[];
  /** The owner's files that stand where ours would, and differ from them. */
  kept: { label: string; ours: string }[];
}

/** Writes the files with which `host` builds the site. It replaces none. */
export function writeDeployment(host: DeploymentHost, layout: SiteLayout): DeploymentReport {
  const placeOf = (name: string): string => path.join(layout.root, name);
  const { files, steps, notes } = RECIPES[host](layout);
  const installation = makeInstallable(layout.root);
  const written = installation.written.map((name) => labelOf(placeOf(name), undefined));
  const kept: DeploymentReport['kept'] = [];
  for (const [name, ours] of Object.entries(files)) {
    const label = labelOf(placeOf(name), undefined);
    if (createFile(placeOf(name), ours)) written.push(label);
    else if (readFileSync(placeOf(name), 'utf8') !== ours) kept.push({ label, ours });
  }
  return { written, kept, notes, steps: [...installation.steps, ...steps] };
}
