// One export while it is under way: what it takes over from the earlier one, what it makes, and what came of it.

import pLimit from 'p-limit';
import { outOfVersion, pathOf, SEARCH_MANIFEST } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import { portablePath } from '../../base/text/portable-path.ts';
import { corpusOf } from '../../output/api/search.ts';
import type { OptionalGroup } from '../../output/rendering/bundles.ts';
import { type Context, everyLanguage } from '../../output/rendering/context.ts';
import type { Outcome, Output } from './output.ts';
import { contextOf, type PlannedFile } from './plan.ts';
import { fingerprintOf, IMMUTABLE } from './reuse/fingerprint.ts';
import { type ExportRecord, emptyRecord, type Recipe } from './reuse/record.ts';
import { SearchFiles } from './search-files.ts';
import { type WorkerData, writeOnThreads } from './threads.ts';
import type { BatchResult, MadeFile, Writer } from './writer.ts';

export type Progress = (what: 'files' | 'pictures' | 'versions', done: number, total: number) => unknown;

const IMAGES_AT_ONCE = 4;

export class ExportRun {
  readonly record = emptyRecord();
  readonly written = new Set<string>();
  readonly kept = new Set<string>();
  readonly failed: string[] = [];
  readonly problems: Problem[] = [];
  readonly bundles = new Set<OptionalGroup>();
  /** The paths of the sizes and cards that pages name, until they are written. */
  readonly images = new Set<string>();
  /** How many addresses were not passed over. */
  madeCount = 0;
  private readonly writer: Writer;
  private readonly output: Output;
  private readonly earlier: ExportRecord;
  /** By language, of the edition that is being written. */
  private searches: SearchFiles[] = [];

  constructor(writer: Writer, output: Output, earlier: ExportRecord) {
    this.writer = writer;
    this.output = output;
    this.earlier = earlier;
  }

  /** Today's site or an older version, with its search. Only today's can be shared with threads. */
  async writeEdition(
    files: PlannedFile[],
    edition: Context,
    shared?: { workerData: WorkerData; onProgress: Progress },
  ): Promise<void> {
    const languages = edition.config.settings.search ? everyLanguage(edition) : [];
    const manifests = languages.map(({ baseUrl }) => pathOf(SEARCH_MANIFEST, baseUrl));
    this.searches = manifests.map((file) => new SearchFiles(file, this.output, this.earlier.searches.get(file)));
    if (shared) {
      const outdated = await this.keepUnchanged(files, edition);
      let done = 0;
      await writeOnThreads(outdated, this.writer, shared.workerData, (result, size) => {
        this.addBatch(result);
        done += size;
        shared.onProgress('files', done, outdated.length);
      });
    } else await this.write(files, edition);
    const searches = this.searches.splice(0);
    for (const [i, language] of languages.entries()) {
      const record = await searches[i]?.finish(corpusOf(language));
      if (record) this.record.searches.set(manifests[i] ?? '', record);
    }
    this.addOutcome(this.output.takeOutcome());
  }

  async write(files: PlannedFile[], edition: Context): Promise<void> {
    this.addBatch(await this.writer.write(await this.keepUnchanged(files, edition), edition));
  }

  /** Those that lie in this edition. sharp has threads of its own. */
  async writeImages(edition: Context, onProgress?: Progress): Promise<void> {
    const own = [...this.images].flatMap((path) => {
      const address = outOfVersion(path, edition.index.sections);
      return address === undefined ? [] : { path, address };
    });
    let done = 0;
    await pLimit(IMAGES_AT_ONCE).map(own, async ({ path, address }) => {
      this.images.delete(path);
      await this.write([{ address, file: portablePath(path) }], edition);
      onProgress?.('pictures', ++done, own.length);
    });
  }

  /** For a file that no address stands for. */
  writeFile(file: string, contents: string | Buffer): void {
    this.output.write(file, contents);
    this.addOutcome(this.output.takeOutcome());
  }

  /** Gives the others. */
  private async keepUnchanged(files: PlannedFile[], edition: Context): Promise<PlannedFile[]> {
    const outdated: PlannedFile[] = [];
    for (const planned of files) {
      const { file, secondName } = planned;
      const recipe = this.earlier.recipes.get(file);
      if (recipe && (await this.isUnchanged(planned, recipe, edition))) {
        this.addFile({ file, recipe });
        this.problems.push(...(recipe.problems ?? []));
        this.addOutcome({ written: [], kept: secondName ? [file, secondName] : [file] });
      } else outdated.push(planned);
    }
    return outdated;
  }

  private async isUnchanged(planned: PlannedFile, recipe: Recipe, edition: Context): Promise<boolean> {
    const { untouched } = this.earlier;
    if (!recipe.fingerprint || !untouched.has(planned.file) || !untouched.has(planned.secondName ?? planned.file))
      return false;
    if (recipe.fingerprint === IMMUTABLE) return true;
    // A failure is told when the page is made in earnest.
    return (
      recipe.fingerprint === (await fingerprintOf(planned, contextOf(planned, edition), recipe).catch(() => undefined))
    );
  }

  private addBatch(result: BatchResult): void {
    this.madeCount += result.made.length;
    for (const made of result.made) this.addFile(made);
    for (const address of result.failed) this.failed.push(address);
    for (const problem of result.problems) this.problems.push(problem);
    this.addOutcome(result);
  }

  private addFile({ file, recipe, searchDocument }: MadeFile): void {
    this.record.recipes.set(file, recipe);
    for (const group of recipe.bundles ?? []) this.bundles.add(group);
    for (const path of recipe.images ?? []) this.images.add(path);
    if (recipe.search) this.searches[recipe.search.language]?.add(recipe.search, searchDocument);
  }

  private addOutcome({ written, kept }: Outcome): void {
    for (const file of kept) if (!this.written.has(file)) this.kept.add(file);
    for (const file of written) {
      this.written.add(file);
      this.kept.delete(file);
    }
  }
}
