// `--media`: a copy of the old site's uploads.

import path from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { foldPath, statOf } from '../../../base/paths.ts';
import { InputError } from '../../../base/problem.ts';
import { listFiles } from '../../check/against/old-build.ts';
import { namesAFile } from '../link-marks.ts';

/** How WordPress and Ghost name a smaller copy: `cup-300x200.jpg`, and `size/w600/cup.jpg`. */
const SIZE = /-\d+x\d+(?=\.\w+$)|\/size\/w\d+(h\d+)?(\/format\/\w+)?(?=\/)/;

export class MediaFolder {
  private readonly folder: string;
  private readonly byName: Map<string, string[]>;

  constructor(folder: string) {
    if (!statOf(folder)?.isDirectory())
      throw new InputError(
        `there is no media folder ${folder}`,
        "Give --media a copy of the old site's uploads, such as wp-content/uploads or content/images.",
      );
    this.folder = path.resolve(folder);
    this.byName = groupBy(listFiles(this.folder).filter(namesAFile), (name) => foldPath(path.posix.basename(name)));
  }

  /** The folder may be any on the way to the file, so one of the two paths must end with the other. */
  find(urlPath: string): string | undefined {
    for (const wanted of [urlPath, urlPath.replace(SIZE, '')].map(foldPath)) {
      const namesakes = this.byName.get(path.posix.basename(wanted)) ?? [];
      const matches = namesakes.filter((name) => wanted.endsWith(foldPath(name)) || foldPath(name).endsWith(wanted));
      const [best] = matches.sort((a, b) => b.length - a.length);
      if (best) return this.folder + best;
    }
    return undefined;
  }
}
