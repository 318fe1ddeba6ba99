import { once } from 'node:events';
import { accessSync, constants as fileModes, mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { INTERNAL } from '../base/addresses.ts';
import { counted, printable } from '../base/log.ts';
import { statOf } from '../base/paths.ts';
import { codeOf, InputError, tidyProblems } from '../base/problem.ts';
import { replaceFile } from '../content/write.ts';
import { createApp } from '../http/app.ts';
import { LiveSite } from '../live/live-site.ts';
import { chooseEdition } from '../output/rendering/editions.ts';
import { Publisher } from '../output/rendering/publisher.ts';
import type { Resource } from '../output/rendering/resource.ts';
import { isShutOut } from '../site/visibility/audience.ts';
import { type BookOptions, bookOf } from '../tools/pdf/book.ts';
import { Chrome, findChrome } from '../tools/pdf/chrome.ts';
import { type Printed, printBook } from '../tools/pdf/print.ts';
import { type SiteFlags, siteOptions } from './flags.ts';
import { printProblems } from './print.ts';
import { ProgressLine } from './progress.ts';
import { onStopSignal } from './stop-signals.ts';

const BOOK = `${INTERNAL}/book`;

interface PdfFlags extends SiteFlags, Omit<BookOptions, 'version'> {
  out: string;
  lang?: string;
  docsVersion?: string;
}

/** Before the work, which may take minutes. */
function checkWritable(out: string): void {
  if (!/\.pdf$/i.test(out) || statOf(out)?.isDirectory())
    throw new InputError(`${out} is not the name of a PDF file`, 'Give one such as manual.pdf.');
  try {
    mkdirSync(path.dirname(out), { recursive: true });
    accessSync(path.dirname(out), fileModes.W_OK);
  } catch (error) {
    throw new InputError(`${out} cannot be written (${codeOf(error)})`, 'Choose another folder.');
  }
}

/** The browser gets the book's pictures and styles from the site itself, as a reader who has not signed in. */
async function printWith(program: string, book: Resource, publisher: Publisher): Promise<Printed> {
  const app = createApp(publisher, undefined, () => undefined);
  const server = createServer((request, response) =>
    request.url === BOOK
      ? response.writeHead(200, { 'Content-Type': book.type }).end(book.body)
      : app(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const chrome = new Chrome(program);
  let stopCode: number | undefined;
  onStopSignal((exitCode) => {
    stopCode = exitCode;
    chrome.close();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${BOOK}`;
  try {
    return await printBook(url, chrome, (step) => console.error(step));
  } finally {
    await chrome.close();
    server.close().closeAllConnections();
    if (stopCode) process.exit(stopCode);
  }
}

export async function pdf(content: string | undefined, flags: PdfFlags): Promise<void> {
  const program = findChrome();
  const site = await LiveSite.open(siteOptions(content, flags), { needsLogin: false });
  if (isShutOut(site.current()))
    throw new InputError(
      'the whole site is private, and a book has only public pages',
      'Make it from a copy with no `access`.',
    );
  const publisher = new Publisher(site);
  const { lang, docsVersion: version } = flags;
  const context = await chooseEdition(publisher.context(), { lang, version }, publisher);
  checkWritable(flags.out);
  const line = new ProgressLine();
  const showProgress = (done: number, total: number): void => line.show(`Rendering docs: ${done} of ${total}`);
  const { book, docCount, problems } = await bookOf(context, { ...flags, version }, showProgress).finally(() =>
    line.clear(),
  );
  printProblems(tidyProblems(problems), console.error);
  const { pdf: bytes, pageCount, warnings } = await printWith(program, book, publisher);
  replaceFile(flags.out, bytes);
  for (const warning of warnings) console.error(printable(`flatleaf: warning: ${warning}`));
  console.log(printable(`Wrote ${flags.out}: ${counted(docCount, 'doc')} on ${counted(pageCount, 'page')}`));
}
