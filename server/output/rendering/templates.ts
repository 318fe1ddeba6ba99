import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Eta } from 'eta';
import { memoise } from '../../base/memo.ts';
import { packagePath } from '../../base/package.ts';
import { isInside, labelOf, realPathOf, statOf } from '../../base/paths.ts';
import { decode } from '../../base/text/decode.ts';
import { createEta } from '../../base/text/templates.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { locateFault, TemplateError } from './template-faults.ts';

/** The templates. One in the owner's folder stands in for ours of the same name. */
export class Templates {
  private readonly owners: Pick<Snapshot, 'config' | 'views'> | undefined;
  private readonly eta: Eta;

  constructor(owners?: Pick<Snapshot, 'config' | 'views'>) {
    // Not the whole snapshot, which would outlive its use here.
    this.owners = owners && { config: owners.config, views: owners.views };
    this.eta = this.withOurFiles(createEta());
  }

  /** Throws a TemplateError, which names the file and the line. */
  render(name: string, data: object): string {
    try {
      return this.eta.render(name, data);
    } catch (error) {
      throwIfTransient(error);
      const { file, line, reason } = locateFault(this.withOurFiles(createEta()), name, data, error);
      throw new TemplateError(labelOf(file, this.owners?.config.content), line, reason);
    }
  }

  private withOurFiles(eta: Eta): Eta {
    eta.resolvePath = memoise((name: string) => this.find(name));
    eta.readFile = (file) =>
      this.owners?.views.get(file) ?? decode(readFileSync(file), this.owners?.config.settings.locale).text;
    return eta;
  }

  private find(name: string): string {
    const file = name.endsWith('.eta') ? name : `${name}.eta`;
    const folder = this.owners?.config.settings.views;
    const own = folder && path.join(folder, file);
    if (own && this.owners?.views.has(own)) return own;
    const ours = path.join(packagePath('views'), file);
    // No scan reads one that lies outside the folder, or behind a link that leads out of it.
    const isUnscanned = own && statOf(own) && !isInside(realPathOf(folder) ?? folder, realPathOf(own) ?? own);
    return isUnscanned ? own : ours;
  }
}
