import { readFileSync } from 'node:fs';
import { memoise } from './memo.ts';
import { packagePath } from './package.ts';

type Icon = [width: number, height: number, drawing: string];

// Written by scripts/icons.mjs, and read at the first icon.
const tableIn = memoise((file: string) => {
  const icons: Record<string, Icon> = JSON.parse(readFileSync(packagePath(`dist/${file}.json`), 'utf8'));
  return new Map(Object.entries(icons));
});

function tableFor(name: string): Map<string, Icon> {
  return tableIn(/^(material|octicons|fontawesome-(solid|regular))-/.test(name) ? 'further-icons' : 'icons');
}

/** The names of the sets that are kept with this one's. */
export function iconNames(near = ''): string[] {
  return [...tableFor(near).keys()];
}

/** An inline SVG in the text's colour and size, for a name such as `lucide-rocket` or `fontawesome-brands-github`. */
export function iconSvg(name: string): string | undefined {
  const icon = tableFor(name).get(name);
  if (!icon) return undefined;
  const [width, height, drawing] = icon;
  return `<svg class="svg-icon" viewBox="0 0 ${width} ${height}" width="1em" height="1em" aria-hidden="true">${drawing}</svg>`;
}
