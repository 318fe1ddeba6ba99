// Shares the files out among this thread and as many others as are worth starting.
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { articlesOfMarkdown } from '../../base/addresses.ts';
import { Thread } from '../../base/work/dedicated-thread.ts';
import type { SiteCopy } from '../../live/thread-copy.ts';
import type { Context } from '../../output/rendering/context.ts';
import type { Article } from '../../site/model.ts';
import type { ExportFolders, Listing } from './folder.ts';
import { contextOf, type PlannedFile } from './plan.ts';
import type { BatchResult, Writer } from './writer.ts';

/** What a worker is given. */
export interface WorkerData {
  copy: SiteCopy;
  folders: ExportFolders;
  earlierFiles: Listing['files'];
  takesFingerprints: boolean;
}

const BATCH = 100;
// A thread must load and warm up all the code, which fewer articles would not repay.
const ARTICLES_A_THREAD = 400;
const MOST_THREADS = 8;

/** Articles first, each next to its Markdown, since both need the same text without its comments. */
function batchesOf(files: PlannedFile[], context: Context): PlannedFile[][] {
  const byArticle = new Map<Article, PlannedFile[]>();
  const others: PlannedFile[] = [];
  for (const planned of files) {
    const { articles } = contextOf(planned, context).index;
    const article = articles.get(planned.address) ?? articles.get(articlesOfMarkdown(planned.address)[0] ?? '');
    if (article) byArticle.set(article, [...(byArticle.get(article) ?? []), planned]);
    else others.push(planned);
  }
  const ordered = [...byArticle.values(), others].flat();
  return Array.from({ length: Math.ceil(ordered.length / BATCH) }, (_, i) => ordered.slice(i * BATCH, (i + 1) * BATCH));
}

export async function writeOnThreads(
  files: PlannedFile[],
  writer: Writer,
  workerData: WorkerData,
  onBatch: (result: BatchResult, size: number) => void,
): Promise<void> {
  const articles = files.filter(({ address }) => writer.context.index.articles.has(address)).length;
  const count = Math.min(availableParallelism(), MOST_THREADS, Math.ceil(articles / ARTICLES_A_THREAD));
  const threads = Array.from(
    { length: count - 1 },
    () => new Thread<PlannedFile[], BatchResult>('tools/export/worker.js', workerData),
  );
  const batches = batchesOf(files, writer.context);
  const work = async (write: (batch: PlannedFile[]) => Promise<BatchResult>, end: 'shift' | 'pop'): Promise<void> => {
    for (let batch = batches[end](); batch; batch = batches[end]()) {
      onBatch(await write(batch), batch.length);
      await nextTurn();
    }
  };
  // Several batches wait at each worker, which would otherwise idle while this thread is busy with its own.
  const lanes = threads.flatMap((thread) => [1, 2, 3].map(() => work((batch) => thread.ask(batch), 'shift')));
  // This one starts at the lists, and so does most of them: they share their excerpts, which each thread would render again.
  const outcomes = await Promise.allSettled([...lanes, work((batch) => writer.write(batch), 'pop')]);
  await Promise.all(threads.map((thread) => thread.close()));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
