// The thread that colours code takes as long to load as a small site does to read, so a server starts both at once.
import { cacheFolderOf } from '../../base/work/disk-cache.ts';
import type { ContentFile } from '../../content/read.ts';
import { createCompute } from '../../markdown/compute/compute.ts';
import type { Config } from '../../site/config.ts';

/** With fewer blocks than this in one language, the first page is unlikely to have any. */
const FEWEST_BLOCKS = 5;
const FENCE_LANGUAGE = /\n``` ?([a-z]+)/g;
const SAMPLE = ['f("a", 1) // b'];

/** The sample is cached as any code is, so a start with a warm cache needs no thread. */
function colourSample(language: string, { settings }: Config): void {
  const compute = createCompute({ cacheFolder: cacheFolderOf(settings.cache), usesThreads: true });
  void compute('highlight', [{ lines: SAMPLE, language, themes: settings.markdown.codeThemes }]);
}

/** Gives a listener for the files as they are read, which starts the thread once they show a common language. */
export function colouringWarmUp(config: Config): (file: ContentFile) => void {
  const counts = new Map<string, number>();
  let isDone = !config.settings.markdown.highlight;
  return ({ entry }) => {
    if (isDone || !entry?.text.includes('```')) return;
    for (const [, language = ''] of entry.text.matchAll(FENCE_LANGUAGE)) {
      counts.set(language, (counts.get(language) ?? 0) + 1);
      isDone = counts.get(language) === FEWEST_BLOCKS;
      if (isDone) return colourSample(language, config);
    }
  };
}
