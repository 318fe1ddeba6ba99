import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { INTERNAL } from '../../base/addresses.ts';
import { extensionOf } from '../../base/file-names.ts';
import { packagePath } from '../../base/package.ts';
import type { Resource } from './resource.ts';

const ROOT = `${INTERNAL}/`;
const TYPES: Record<string, string> = {
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
  woff2: 'font/woff2',
};

/** The groups that only some pages load, each with the bundle by which such a page is known. */
export const OPTIONAL_GROUPS = { math: 'katex.css', mermaid: 'mermaid.js', pictures: 'pictures.css' } as const;
export type OptionalGroup = keyof typeof OPTIONAL_GROUPS;

/** Written by scripts/build.mjs. */
interface Manifest {
  /** Fingerprinted file names by plain ones. */
  names: Record<string, string>;
  /** The files that every site needs, and those that only some pages or dev mode do. */
  groups: Record<'site' | 'sign-in' | 'book' | 'dev' | OptionalGroup, string[]>;
}

/** The product's own scripts, styles and fonts. */
export class Bundles {
  readonly addresses: Set<string>;
  private readonly manifest: Manifest;

  constructor(dev: boolean) {
    this.manifest = JSON.parse(readFileSync(packagePath('dist/assets/manifest.json'), 'utf8'));
    const groups = [
      'site',
      'sign-in',
      'book',
      'math',
      'mermaid',
      'pictures',
      ...(dev ? (['dev'] as const) : []),
    ] as const;
    this.addresses = new Set(groups.flatMap((group) => this.addressesOf(group)));
  }

  addressesOf(group: keyof Manifest['groups']): string[] {
    return this.manifest.groups[group].map((file) => ROOT + file);
  }

  addressOf(name: string): string {
    return ROOT + this.manifest.names[name];
  }

  async read(address: string): Promise<Resource> {
    const body = await readFile(packagePath(`dist/assets/${address.slice(ROOT.length)}`));
    return {
      status: 200,
      type: TYPES[extensionOf(address)] ?? 'application/octet-stream',
      body,
      immutable: true,
      isBundle: true,
    };
  }
}
