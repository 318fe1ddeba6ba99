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
  .showHelpAfterError('Run it with --help to see how it is used.')
  .exitOverride();

// Each command is imported when it runs, so that none pays for the others' libraries.
for (const [name, summary] of [
  ['serve', 'serve the site as readers see it'],
  ['dev', 'serve it with drafts, live reload, problems and the editor'],
] as const) {
  const command = withSiteFlags(program.command(name).description(summary));
  (name === 'serve' ? withRepositoryFlags(command) : command)
    .addOption(
      new Option('--port <number>', 'the port to listen on; 0 takes a free one')
        .env('PORT')
        .default(USUAL_PORT)
        .argParser(parsePort),
    )
    .addOption(new Option('--host <address>', 'the address to listen on').env('FLATLEAF_HOST').default('127.0.0.1'))
    .addOption(keepAliveOption())
    .option('--poll', 'look for changes on a timer, for volumes that give no file events')
    .option('--access-log', 'log every request')
    .action(async (content, flags) => (await import('./serve.ts')).serve(content, flags, name === 'dev'));
}

program
  .command('new')
  .description('write a post, live at once, and print its path')
  .argument('<title...>', 'a title or a slug')
  .option('--draft', 'write it in the drafts folder')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (words, flags) => (await import('./new.ts')).newCommand(words, flags));

program
  .command('publish')
  .description("move a draft to the posts, under today's date or a planned one")
  .argument('<draft>', 'its path, file name or slug')
  .option('--at <date>', 'schedule it, such as 2030-05-06 or "2030-05-06 09:00"')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (name, flags) => (await import('./publish.ts')).publish(name, flags));

program
  .command('unpublish')
  .description('move a post back to the drafts')
  .argument('<post>', 'its path, file name or slug')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (name, flags) => (await import('./publish.ts')).unpublish(name, flags));

program
  .command('move')
  .description('move a file with its images, fix the links to and from it, and keep its old URL')
  .argument('<from>', 'its path, file name or slug')
  .argument('<to>', 'its new path, or a folder')
  .option('--content <folder>', 'the content folder (default: ./content)')
  .action(async (from, to, flags) => (await import('./publish.ts')).move(from, to, flags));

withSiteFlags(program.command('check').description('print every problem; exit 1 on an error'))
  .option('--json', 'print them as an array')
  .option('--notes', 'with --json, add the notes, which fail nothing')
  .option('--strict', 'exit 1 on a warning too')
  .option('--against <folder>', 'compare with the site that another tool built into this folder')
  .action(async (content, flags) => (await import('./check.ts')).check(content, flags));

withSiteFlags(program.command('export').description('write the production site as static files'))
  .requiredOption('--out <folder>', 'a new or empty folder, or an earlier export')
  .addOption(
    new Option('--host <name>', "also write this host's _redirects and _headers, and check its limits").choices(
      RULE_HOST_NAMES,
    ),
  )
  .action(async (content, flags) => (await import('./export.ts')).exportCommand(content, flags));

withSiteFlags(program.command('pdf').description('make a book of the docs, with Chrome or Chromium'))
  .requiredOption('--out <file>', 'the PDF to write')
  .option('--only <path>', 'one folder or file of the docs')
  .option('--lang <language>', "one of the site's languages (default: the first)")
  .option('--docs-version <name>', 'an older version of the docs')
  .addOption(new Option('--paper <size>', 'the size of a page').choices(['a4', 'letter']).default('a4'))
  .action(async (content, flags) => (await import('./pdf.ts')).pdf(content, flags));

program
  .command('import')
  .description("write a content folder from another tool's project, built HTML, or a WordPress or Ghost export")
  .argument('<source>', 'a project (with --from), a folder of built HTML, a WordPress .xml or a Ghost .json')
  .requiredOption('--out <folder>', 'a new or empty folder')
  .addOption(fromOption('the tool that the project was made for'))
  .option('--against <folder>', 'the site that the old tool built: it supplies what cannot be translated')
  .option('--media <folder>', "copy pictures from this folder, such as WordPress's uploads")
  .option('--download', 'download the pictures that are not in the source or in --media')
  .addOption(urlOption("the old site's URL, where the source does not say it"))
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
  .description('make a new blog, docs site or both, or add a deployment to one')
  .argument('[folder]', 'where to put its content folder (default: here)')
  .addOption(new Option('--kind <kind>', 'what to make (default: both)').choices(['blog', 'docs', 'both']))
  .addOption(new Option('--host <name>', 'also write the files that deploy it there').choices(DEPLOYMENT_HOSTS))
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
