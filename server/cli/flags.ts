import { type Command, InvalidArgumentError, Option } from 'commander';
import type { SiteOptions } from '../live/options.ts';
import { DIALECT_NAMES, type DialectName } from '../settings/dialect-names.ts';

export interface SiteFlags {
  url?: string;
  posts?: string;
  drafts?: string;
  docs?: string[];
  from?: DialectName;
}

export const USUAL_PORT = 3000;

export function parsePort(value: string): number {
  // An empty variable, as compose files leave them, is no choice.
  if (value === '') return USUAL_PORT;
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(value);
}

function parseUrl(value: string): string {
  if (value !== '' && !(/^https?:\/\//i.test(value) && URL.canParse(value)))
    throw new InvalidArgumentError('Give a full URL such as https://example.com/blog.');
  return value;
}

function parseBranch(value: string): string {
  // In a refspec these would name other refs.
  if (/[\s:*^~?[\\]|\.\./.test(value)) throw new InvalidArgumentError('Give the name of a branch, such as main.');
  return value;
}

function parseSeconds(value: string): number {
  if (!/^\d+(\.\d+)?$/.test(value) || Number(value) > 86_400)
    throw new InvalidArgumentError('Give a number of seconds from 0 to 86400.');
  return Number(value);
}

// Longer than a balancer's usual 60 s, so that it never reuses a connection that we are closing.
const USUAL_KEEP_ALIVE = 65;

export function keepAliveOption(): Option {
  return new Option(
    '--keep-alive <seconds>',
    "how long an idle connection stays open; set it above your load balancer's idle timeout",
  )
    .env('FLATLEAF_KEEP_ALIVE')
    .default(USUAL_KEEP_ALIVE)
    .argParser((value) => (value === '' ? USUAL_KEEP_ALIVE : parseSeconds(value)));
}

export function withRepositoryFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--repo <url>', 'clone this git repository, serve it, and pull new commits').env('FLATLEAF_REPO'),
    )
    .option('--branch <name>', "the branch to serve (default: the repository's default branch)", parseBranch)
    .option(
      '--every <seconds>',
      'how often to check for new commits; 0 uses only webhooks (default: 60)',
      parseSeconds,
    );
}

export function urlOption(description: string): Option {
  return new Option('--url <url>', description).argParser(parseUrl);
}

export function fromOption(description: string): Option {
  return new Option('--from <tool>', description).choices(DIALECT_NAMES);
}

/** The argument and flags of every command that reads a whole site. */
export function withSiteFlags(command: Command): Command {
  return command
    .argument('[content]', 'the content folder (default: ./content, unless you give --posts, --drafts or --docs)')
    .addOption(urlOption('the public URL of the site').env('FLATLEAF_URL'))
    .addOption(fromOption('read a project made for another tool, without changing its files'))
    .option('--posts <folder>', 'the folder of posts')
    .option('--drafts <folder>', 'the folder of drafts')
    .option('--docs <folder>', 'a folder of docs; may be repeated', (folder, earlier: string[] = []) => [
      ...earlier,
      folder,
    ]);
}

export function siteOptions(content: string | undefined, { url, posts, drafts, docs, from }: SiteFlags): SiteOptions {
  return { content, url, posts, drafts, docs, from };
}
