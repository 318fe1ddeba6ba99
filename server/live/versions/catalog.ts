// Finds out which versions there are, without reading their docs. It takes a few runs of git, however many they are.
import path from 'node:path';
import { labelOf, realPathOf, relativePosix, statOf } from '../../base/paths.ts';
import { InputError, messageOf, type Problem } from '../../base/problem.ts';
import { decode } from '../../base/text/decode.ts';
import { type Anchor, nameInRepository } from '../../content/git/commit-files.ts';
import { type GitObject, readObjects } from '../../content/git/objects.ts';
import { listTags, refsStamp } from '../../content/git/refs.ts';
import { type Repository, repositoryOf } from '../../content/git/repository.ts';
import { mergeSettings } from '../../settings/read.ts';
import type { Settings } from '../../settings/schema.ts';
import { SETTINGS_FILE, type Source } from '../../settings/sources.ts';
import type { NamedVersion } from '../../settings/versions.ts';
import { type Config, type SiteInput, settingProblem } from '../../site/config.ts';
import type { Version } from '../../site/versions/version.ts';
import { chooseReleases } from './releases.ts';
import { KEYS_OF_A_VERSION, settingsOfVersion, sourcesOfVersion } from './settings.ts';

export interface Catalog {
  versions: Version[];
  problems: Problem[];
  /** The state of the refs that it was made from. */
  stamp: string;
  /** Differs where readers or the owner would see a difference. */
  summary: string;
}

type CommittedVersion = Version & Required<Pick<Version, 'commit'>>;

const MOST_NAMED = 8;

/** The docs' repository, or where today's tree has no docs, that of the content folder. */
function findRepository({ sources, content }: Config): { repository: Repository; anchor: Anchor } | undefined {
  const docs = sources.filter(({ kind }) => kind === 'doc').map((source) => source.path);
  const found = [...docs, ...(content ? [content] : [])].flatMap((place) => {
    const repository = repositoryOf(place);
    const name = repository && relativePosix(repository.top, realPathOf(place) ?? place);
    return repository ? [{ repository, anchor: { top: repository.top, path: place, name: name || '.' } }] : [];
  });
  // From the content folder site.yml is found too, even where the docs are reached through a link.
  return found.findLast(({ repository }) => repository.top === found[0]?.repository.top);
}

function shortRef(ref: string): string {
  return ref.replace(/^refs\/tags\//, '');
}

class CatalogReader {
  readonly problems: Problem[] = [];
  private readonly config: Config;
  private readonly given: SiteInput;
  private tagged = new Map<string, string | undefined>();
  private readonly settingsById = new Map<string, Settings | InputError>();

  constructor(config: Config, given: SiteInput) {
    this.config = config;
    this.given = given;
  }

  report(severity: Problem['severity'], message: string, hint: string, words?: string): void {
    this.problems.push(settingProblem(this.config, severity, ['versions', words], message, hint));
  }

  inFolder(named: NamedVersion): Version | undefined {
    const { settings, content } = this.config;
    if (statOf(named.path ?? '')) return { name: named.name, settings: settingsOfVersion(settings, undefined, named) };
    const message = `version ${named.name} names ${labelOf(named.path ?? '', content)}, which does not exist`;
    this.report('error', message, 'Fix its `path`, which is relative to site.yml.', named.name);
    return undefined;
  }

  async inGit(repository: Repository, anchor: Anchor): Promise<Version[]> {
    const wanted = await this.wantedFrom(repository);
    const commits = await this.resolve(wanted, anchor);
    const { content, settings: today } = this.config;
    const settingsName = content && nameInRepository(anchor, path.join(content, SETTINGS_FILE));
    const names = settingsName ? commits.map(({ commit }) => `${commit.id}:${settingsName}`) : [];
    const settingsFiles = await readObjects(anchor.top, names, 'contents');
    const versions = commits.flatMap(({ named, commit }, i) => {
      const own = this.settingsIn(settingsFiles[i]);
      if (!(own instanceof InputError))
        return {
          name: named.name,
          commit,
          settings: settingsOfVersion(today, own, named),
          formerLanguages: own?.languages,
        };
      // Without its settings, nothing says where its drafts are.
      const message = `version ${named.name} is left out, since ${commit.ref}:${SETTINGS_FILE}:${own.line} cannot be read: ${own.message}`;
      this.report('warning', message, 'Tag a commit that fixes it, or list the other versions by name.');
      return [];
    });
    return this.withDocs(versions, anchor);
  }

  private async wantedFrom(repository: Repository): Promise<NamedVersion[]> {
    const { versions = [] } = this.config.settings;
    if (repository.isShallow)
      this.report(
        'warning',
        'the repository is a shallow clone, so versions may be missing',
        'Run `git fetch --unshallow --tags` in it. For actions/checkout, set `fetch-depth: 0`.',
      );
    if (Array.isArray(versions)) return versions.filter(({ ref }) => ref);
    this.tagged = await listTags(repository, versions.tags);
    const releases = chooseReleases([...this.tagged.keys()], versions);
    if (releases.length === 0 && !repository.isShallow)
      this.report(
        'warning',
        `no tag of a release matches \`${versions.tags.join('` or `')}\`${versions.since ? ` from ${versions.since} on` : ''}`,
        'A release ends in its number, as v1.2.0 does. Check the pattern against `git tag`, or run `git fetch --tags`.',
      );
    return releases;
  }

  /** A fresh clone has the remote's branches only under `origin/`. */
  private async resolve(
    wanted: NamedVersion[],
    anchor: Anchor,
  ): Promise<{ named: NamedVersion; commit: CommittedVersion['commit'] }[]> {
    const unknown = wanted.filter(({ ref = '' }) => !this.tagged.get(shortRef(ref)));
    const names = unknown.flatMap(({ ref }) => [`${ref}^{commit}`, `refs/remotes/origin/${ref}^{commit}`]);
    const objects = await readObjects(anchor.top, names, 'existence');
    return wanted.flatMap((named) => {
      const ref = shortRef(named.ref ?? '');
      const at = 2 * unknown.indexOf(named);
      const id = this.tagged.get(ref) ?? objects.slice(at, at + 2).find((found) => found?.type === 'commit')?.id;
      if (id) return { named, commit: { ref, id, anchor } };
      this.report(
        'error',
        `version ${named.name} names \`${ref}\`, which is no tag, branch or commit here`,
        'Fix it, or run `git fetch --tags`.',
        ref,
      );
      return [];
    });
  }

  private settingsIn(file: GitObject | undefined): Settings | InputError | undefined {
    if (file?.type !== 'blob') return undefined;
    let settings = this.settingsById.get(file.id);
    try {
      settings ??= mergeSettings(decode(file.bytes).text, this.config.content, this.given.overrides, () => {}, {
        only: KEYS_OF_A_VERSION,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      settings = error;
    }
    this.settingsById.set(file.id, settings);
    return settings;
  }

  private async withDocs(versions: CommittedVersion[], anchor: Anchor): Promise<Version[]> {
    // Most versions have their docs in one place, and working it out for each would show in the time of a start.
    const known = new Map<string, { source: Source; name: string | undefined }[]>();
    const places = versions.flatMap((version) => {
      const key = JSON.stringify(version.settings.docs ?? null);
      const own =
        known.get(key) ??
        sourcesOfVersion({ settings: version.settings }, this.config)
          .filter(({ kind }) => kind === 'doc')
          .map((source) => ({ source, name: nameInRepository(anchor, source.path) }));
      known.set(key, own);
      return own.map((place) => ({ version, ...place }));
    });
    const inside = places.filter(({ name }) => name !== undefined);
    const names = inside.map(({ version, name }) => `${version.commit.id}:${name === '.' ? '' : name}`);
    const objects = await readObjects(anchor.top, names, 'existence');
    const withDocs = new Set(inside.filter((_, i) => objects[i]).map(({ version }) => version));
    const lacking = versions.filter((version) => !withDocs.has(version));
    const isListed = Array.isArray(this.config.settings.versions);
    for (const version of isListed ? lacking : []) {
      const place = places.find((known) => known.version === version);
      const message = `there are no docs at \`${place?.name ?? place?.source.label}\` in ${version.commit.ref}, so version ${version.name} is left out`;
      this.report(
        'warning',
        message,
        'Give it the `path` that its docs had, which is relative to site.yml.',
        version.name,
      );
    }
    if (lacking.length > 0 && !isListed) {
      const refs = lacking.slice(0, MOST_NAMED).map(({ commit }) => commit.ref);
      const more = lacking.length > refs.length ? ` and ${lacking.length - refs.length} more` : '';
      const place = places.find(({ version }) => version === lacking[0]);
      this.report(
        'warning',
        `there are no docs at \`${place?.name ?? place?.source.label}\` in ${refs.join(', ')}${more}, so ${lacking.length > 1 ? 'those versions are' : 'that version is'} left out`,
        'Set `since` to the oldest release that has docs, or list the versions, each with the `path` that its docs had.',
      );
    }
    return [...withDocs];
  }
}

/** Gives `known` back where no ref has moved. Never rejects: a failure of git is a problem in the catalog. */
export async function readCatalog(config: Config, given: SiteInput, known?: Catalog): Promise<Catalog> {
  const setting = config.settings.versions;
  const listed = Array.isArray(setting) ? setting : undefined;
  const folders = listed?.filter(({ ref }) => !ref) ?? [];
  const usesGit = listed?.length !== folders.length;
  const place = usesGit ? findRepository(config) : undefined;
  const stamp = JSON.stringify([
    place,
    place && refsStamp(place.repository),
    folders.map((named) => Boolean(statOf(named.path ?? ''))),
  ]);
  if (stamp === known?.stamp) return known;

  const reader = new CatalogReader(config, given);
  if (usesGit && !place)
    reader.report(
      'warning',
      '`versions` needs git, and the docs are in no git repository',
      'Serve a clone that has its `.git` folder, or use --repo.',
    );
  const committed = await (place && reader.inGit(place.repository, place.anchor))?.catch((error) => {
    reader.report(
      'error',
      `git cannot list the versions: ${messageOf(error)}`,
      'Check that `git tag` works in that folder, as the user who runs the server.',
    );
    return [];
  });
  const found = [...(committed ?? []), ...folders.flatMap((named) => reader.inFolder(named) ?? [])];
  const versions = listed?.flatMap(({ name }) => found.find((version) => version.name === name) ?? []) ?? found;
  const { problems } = reader;
  const summary = JSON.stringify([versions.map(({ name, commit }) => [name, commit?.id]), problems]);
  return { versions, problems, stamp, summary };
}
