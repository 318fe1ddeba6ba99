import { readFileSync } from 'node:fs';
import path from 'node:path';

import { packagePath } from '../../base/package.ts';
import { statOf } from '../../base/paths.ts';
import { decode } from '../../base/text/decode.ts';
import { createEta } from '../../base/text/templates.ts';

/** The templates. One in the owner's folder stands in for ours of the same name. */
export class Templates {
  private readonly eta = createEta();

  constructor(ownersFolder?: string, locale?: string) {
    const found = new Map<string, string>();
    const find = (name: string): string => {
      const file = name.endsWith('.eta') ? name : `${name}.eta`;
      const own = ownersFolder && path.join(ownersFolder, file);
      return own && statOf(own) ? own : path.join(packagePath('views'), file);
    };
    this.eta.resolvePath = (name) => found.get(name) ?? (found.set(name, find(name)).get(name) as string);
    this.eta.readFile = (file) => decode(readFileSync(file), locale).text;
  }

  render(name: string, data: object): string {
    return this.eta.render(name, data);
  }
}
