import { baseUrlOf } from '../../base/addresses.ts';
import { codeOf, messageOf, type Problem } from '../../base/problem.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import type { ContentFile } from '../../content/read.ts';
import { corpusOf, resultPageOf } from '../../output/api/search.ts';
import { losesMetadata } from '../../output/images/original.ts';
import { OPTIONAL_GROUPS, type OptionalGroup } from '../../output/rendering/bundles.ts';
import type { Context } from '../../output/rendering/context.ts';
import { HTML, wholeBodyOf } from '../../output/rendering/resource.ts';
import { locationOf } from '../../output/rendering/route.ts';
import { standaloneContext } from '../../output/rendering/standalone-context.ts';
import { TemplateError } from '../../output/rendering/template-faults.ts';
import { searchedArticles, searchSourceOf } from '../../output/search/corpus.ts';
import { toSearchDocument } from '../../output/search/document.ts';
import type { ExportedDocument } from '../../output/search/shards/format.ts';
import { readerOf } from '../../site/facts.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import type { Outcome, Output } from './output.ts';
import { contextOf, type PlannedFile, routeOf } from './plan.ts';
import { digestOf, fingerprintOf, IMMUTABLE, Recorder } from './reuse/fingerprint.ts';
import type { Recipe } from './reuse/record.ts';

export interface MadeFile {
  file: string;
  recipe: Recipe;
  /** What search needs of its article, as JSON. None where the earlier export's index has it. */
  searchDocument?: string;
}

export interface BatchResult extends Outcome {
  made: MadeFile[];
  /** The addresses whose pages cannot be made. */
  failed: string[];
  problems: Problem[];
}

/** As a server's redirect does, it carries the `#anchor` along, and within the site the `?query` too. */
const FOLLOW_LINK = `const to = new URL(document.querySelector('link[rel=canonical]').href);
if (to.origin === location.origin) to.search ||= location.search;
to.hash ||= location.hash;
location.replace(to);`;

export function redirectPage(target: string): string {
  const url = escapeHtml(target);
  return `<!doctype html>
<meta charset="utf-8">
<title>${url}</title>
<meta name="robots" content="noindex">
<link rel="icon" href="data:,">
<link rel="canonical" href="${url}">
<script>${FOLLOW_LINK}</script>
<meta http-equiv="refresh" content="0; url=${url}">
<a href="${url}">${url}</a>
`;
}

function bundlesIn(html: string | Buffer, { bundles }: Context): OptionalGroup[] {
  const used = Object.entries(OPTIONAL_GROUPS).filter(([, name]) => html.includes(bundles.addressOf(name)));
  return used.map(([group]) => group as OptionalGroup);
}

async function searchDocumentOf(
  { address, isCopy }: PlannedFile,
  context: Context,
): Promise<ExportedDocument | undefined> {
  const article = context.config.settings.search && !isCopy && searchedArticles(context.index).get(address);
  if (!article) return undefined;
  const source = await searchSourceOf(article, corpusOf(context));
  return { ...toSearchDocument(source, readerOf(context.config)), page: resultPageOf(article, context) };
}

function unlessEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

/** Writes addresses as files, by asking the routes that the server asks. */
export class Writer {
  readonly context: Context;
  private readonly output: Output;
  private readonly takesFingerprints: boolean;
  private readonly problems: Problem[] = [];

  constructor(snapshot: Snapshot, output: Output, takesFingerprints: boolean) {
    this.output = output;
    this.takesFingerprints = takesFingerprints;
    this.context = standaloneContext(
      snapshot,
      { ...baseUrlOf(snapshot.config.settings.url), isStatic: true },
      { onProblems: (problems) => this.problems.push(...problems), usesThreads: false },
    );
  }

  /** `edition` is the site's, or an older version's. */
  async write(files: PlannedFile[], edition = this.context): Promise<BatchResult> {
    const made: MadeFile[] = [];
    const failed: string[] = [];
    for (const planned of files) {
      const { address } = planned;
      try {
        const file = await this.writeOne(planned, contextOf(planned, edition), failed);
        if (file) made.push(file);
      } catch (error) {
        const hint = codeOf(error)
          ? 'Check the space on the disk, and that no other URL is both a file and a folder.'
          : 'Fix the template.';
        this.problems.push(
          error instanceof TemplateError
            ? error.problem
            : {
                file: address,
                line: 1,
                severity: 'error',
                message: `it cannot be exported: ${messageOf(error)}`,
                hint,
              },
        );
        failed.push(address);
      }
    }
    return { made, failed, problems: this.problems.splice(0), ...this.output.takeOutcome() };
  }

  private async writeOne(planned: PlannedFile, context: Context, failed: string[]): Promise<MadeFile | undefined> {
    const { address, language = 0, file, secondName } = planned;
    const recorder = new Recorder(context);
    const route = routeOf(planned, recorder.context);
    if (!route) return undefined;
    if (route.kind !== 'document') {
      if (route.kind === 'asset') await this.writeAsset(file, route.file, context);
      else this.output.write(file, redirectPage(locationOf(route, context.baseUrl)));
      return {
        file,
        recipe: { fingerprint: this.takesFingerprints ? await fingerprintOf(planned, context) : undefined },
      };
    }

    const resource = await route.make();
    const body = wholeBodyOf(resource);
    if (resource.status !== 200) failed.push(address);
    this.output.write(file, body, secondName);
    const recipe: Recipe = {
      images: unlessEmpty(resource.images),
      bundles: resource.type === HTML ? unlessEmpty(bundlesIn(body, context)) : undefined,
    };
    if (resource.immutable) recipe.fingerprint = IMMUTABLE;
    else if (this.takesFingerprints && recorder.isRepeatable) {
      recipe.lookups = recorder.lookups;
      recipe.problems = unlessEmpty(recorder.problems);
      recipe.pictures = unlessEmpty(resource.pictures);
      recipe.fingerprint = await fingerprintOf(planned, context, recipe);
    }
    const document = await searchDocumentOf(planned, context);
    if (!document) return { file, recipe };
    const searchDocument = JSON.stringify(document);
    const bytes = Buffer.byteLength(searchDocument);
    recipe.search = { language, address, digest: digestOf(searchDocument), bytes };
    return { file, recipe, searchDocument };
  }

  private async writeAsset(file: string, asset: ContentFile, { config, images }: Context): Promise<void> {
    if (losesMetadata(asset, config.settings)) this.output.write(file, await images.original(asset));
    else if (asset.storedIn) this.output.write(file, await asset.storedIn.read(asset.real));
    else this.output.copy(file, asset.real);
  }
}
