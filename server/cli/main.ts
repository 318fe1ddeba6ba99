#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { printable } from '../base/log.ts';
import { packageInfo } from '../base/package.ts';
import { codeOf, InputError, messageOf } from '../base/problem.ts';
import { DEPLOYMENT_HOSTS } from '../tools/authoring/deployment/hosts.ts';
import { RULE_HOST_NAMES } from '../tools/export/hosts/limits.ts';
import {
  fromOption,
  keepAliveOption,
  parsePort,
  USUAL_PORT,
  urlOption,
  withRepositoryFlags,
  withSiteFlags,
} from './flags.ts';

const { version, description } = packageInfo();
const program = new Command('flatleaf')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

// Each command is imported when it runs, so that none pays for the others' libraries.
for (const [name, summary] of [
  ['serve', 'serve the site in production, without drafts'],
  ['dev', 'preview the site, with drafts, live reload, warnings and the editor'],
] as const) {
  const command = withSiteFlags(program.command(name).description(summary));
  (name === 'serve' ? withRepositoryFlags(command) : command)
    .addOption(
      new Option('--port <number>', 'the port to listen on; 0 picks a free port')
        .env('PORT')
        .default(USUAL_PORT)
        .argParser(parsePort),
    )
    .addOption(
      new Option('--host <address>', 'the IP address to listen on; use 0.0.0.0 in a container')
        .env('FLATLEAF_HOST')
        .default('127.0.0.1'),
    )
    .addOption(keepAliveOption())
    .option('--poll', 'poll for file changes, for network and container volumes that send no file events')
    .option('--access-log', 'log every request')
    .action(async (content, flags) => (await import('./serve.ts')).serve(content, flags, name === 'dev'));
}

program
  .command('new')
  .description('create a post and print its path; it is published unless you add --draft')
  .argument('<title...>', 'a title or a slug')
  .option('--draft', 'create the post as a draft')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (words, flags) => (await import('./new.ts')).newCommand(words, flags));

program
  .command('publish')
  .description('publish a draft now, or schedule it with --at')
  .argument('<draft>', 'its path, file name or slug')
  .option('--at <date>', 'the date to publish it, such as 2030-05-06 or "2030-05-06 09:00"')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (name, flags) => (await import('./publish.ts')).publish(name, flags));

program
  .command('unpublish')
  .description('turn a published post back into a draft')
  .argument('<post>', 'its path, file name or slug')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (name, flags) => (await import('./publish.ts')).unpublish(name, flags));

program
  .command('move')
  .description('move or rename a page with its images, update the links, and redirect its old URL')
  .argument('<from>', 'its path, file name or slug')
  .argument('<to>', 'its new path, or a folder')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (from, to, flags) => (await import('./publish.ts')).move(from, to, flags));

withSiteFlags(
  program.command('check').description('find broken links and errors in front matter and settings; exit 1 on an error'),
)
  .option('--json', 'print the problems as a JSON array')
  .option('--notes', 'with --json, include the notes, which never change the exit code')
  .option('--strict', 'exit 1 on a warning too')
  .option('--against <folder>', 'compare with the site that another tool built into this folder')
  .action(async (content, flags) => (await import('./check.ts')).check(content, flags));

withSiteFlags(program.command('export').description('build the site as static files, for a static host'))
  .requiredOption('--out <folder>', 'a new or empty folder, or an earlier export')
  .addOption(
    new Option('--host <name>', "also write this host's _redirects and _headers, and check its limits").choices(
      RULE_HOST_NAMES,
    ),
  )
  .action(async (content, flags) => (await import('./export.ts')).exportCommand(content, flags));

withSiteFlags(program.command('pdf').description('export the docs as a PDF book; needs Chrome or Chromium'))
  .requiredOption('--out <file>', 'the PDF to write')
  .option('--only <path>', 'one folder or file of the docs')
  .option('--lang <language>', "one of the site's languages (default: the first)")
  .option('--docs-version <name>', 'an older version of the docs')
  .addOption(new Option('--paper <size>', 'the paper size').choices(['a4', 'letter']).default('a4'))
  .action(async (content, flags) => (await import('./pdf.ts')).pdf(content, flags));

program
  .command('import')
  .description('convert a site from another generator, built HTML, WordPress or Ghost into a content folder')
  .argument('<source>', 'a project (with --from), a folder of built HTML, a WordPress .xml or a Ghost .json')
  .requiredOption('--out <folder>', 'a new or empty folder')
  .addOption(fromOption('the tool that the project was made for'))
  .option('--against <folder>', "the old tool's built site: it is compared, and supplies what cannot be converted")
  .option('--media <folder>', "copy images from this folder, such as WordPress's uploads")
  .option('--download', 'download the images that are not in the source or in --media')
  .addOption(urlOption("the old site's URL, if the source does not name it"))
  .action(async (source, flags) => (await import('./import.ts')).importCommand(source, flags));

// Other tools call the export so, and the nearest spelling among our commands is no help.
program
  .command('build', { hidden: true })
  .helpOption(false)
  .allowUnknownOption()
  .allowExcessArguments()
  .action(() =>
    program.error(
      'flatleaf: there is no `build`. For static files, run `flatleaf export --out site`. `flatleaf serve` needs no build.',
    ),
  );

program
  .command('init')
  .description('create a blog, a docs site or both, or add deployment files to a site')
  .argument('[folder]', 'where to put its content folder (default: here)')
  .addOption(new Option('--kind <kind>', 'what to make (default: both)').choices(['blog', 'docs', 'both']))
  .addOption(new Option('--host <name>', 'also write the deployment files for this host').choices(DEPLOYMENT_HOSTS))
  .action(async (folder, flags) => (await import('./init.ts')).init(folder, flags));

// A pipe whose reader has ended, as `head` does, is no fault to report, least of all into that pipe.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError || /^E[A-Z]+$/.test(codeOf(error) ?? '')) {
    console.error(
      printable(
        `flatleaf: ${messageOf(error)}. ${error instanceof InputError ? error.hint : 'Check the path and its permissions.'}`,
      ),
    );
    process.exitCode = 1;
  } else {
    // Not thrown, since the commands go on after an error that nothing catches.
    console.error(error);
    process.exit(1);
  }
}
