// The thread that colours code takes as long to load as a small site does to read, so a server starts both at once.
import { isMarkdownName } from '../../base/file-names.ts';
import { InputError } from '../../base/problem.ts';
import { cacheFolderOf } from '../../base/work/disk-cache.ts';
import { readText } from '../../content/read.ts';
import { scan } from '../../content/scan.ts';
import { createCompute } from '../../markdown/compute/compute.ts';
import type { Config } from '../../site/config.ts';

const FILES_LOOKED_AT = 40;
/** With fewer blocks than this among them, the first page is unlikely to have any. */
const FEWEST_BLOCKS = 5;
const SAMPLE = ['f("a", 1) // b'];

function commonLanguage({ sources, settings }: Config): string | undefined {
  const counts = new Map<string, number>();
  let files = 0;
  for (const { real, size } of scan(sources, { problems: [] }, undefined, ['post', 'doc', 'project'])) {
    if (!isMarkdownName(real)) continue;
    const contents = readText(real, size, settings.locale);
    for (const [, language = ''] of contents instanceof InputError ? [] : contents.text.matchAll(/^``` ?([a-z]+)/gm)) {
      counts.set(language, (counts.get(language) ?? 0) + 1);
      if (counts.get(language) === FEWEST_BLOCKS) return language;
    }
    if (++files === FILES_LOOKED_AT) break;
  }
  return undefined;
}

/** The sample is cached as any code is, so a start with a warm cache needs no thread. */
export function warmUpColouring(config: Config): void {
  const { markdown, cache } = config.settings;
  const language = markdown.highlight ? commonLanguage(config) : undefined;
  if (language === undefined) return;
  const compute = createCompute({ cacheFolder: cacheFolderOf(cache), usesThreads: true });
  void compute('highlight', [{ lines: SAMPLE, language, themes: markdown.codeThemes }]);
}
