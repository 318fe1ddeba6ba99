// Has Chrome print the book, until its table of contents has the right page numbers.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/problem.ts';
import type { Chrome } from './chrome.ts';
import { type Layout, layoutOf } from './destinations.ts';

/** The numbers have their room from the start, so the second printing nearly always agrees with the first. */
const MOST_PRINTINGS = 4;
const PRINT_OPTIONS = {
  preferCSSPageSize: true,
  printBackground: true,
  generateTaggedPDF: true,
  generateDocumentOutline: true,
  transferMode: 'ReturnAsStream',
};
/** The book's script may not have run yet. */
const WHEN_READY = `window.book?.ready ?? new Promise((resolve, reject) => {
  addEventListener('book', () => resolve(window.book.ready));
  addEventListener('error', ({ target }) => target.nodeName === 'SCRIPT' && reject(new Error('a script did not load')), true);
})`;

export interface Printed {
  pdf: Buffer;
  pageCount: number;
  /** Of pictures that did not load, diagrams that could not be drawn, and missing fonts. */
  warnings: string[];
}

type Send = <Result>(method: string, params?: object) => Promise<Result>;

async function evaluate<Result>(expression: string, send: Send): Promise<Result> {
  const { result, exceptionDetails } = await send<{
    result: { value: Result; description?: string };
    exceptionDetails?: object;
  }>('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
  if (exceptionDetails)
    throw new InputError(
      `the browser could not lay the book out: ${result.description}`,
      'It needs Chrome or Chromium 131 or later.',
    );
  return result.value;
}

async function printOnce(send: Send): Promise<Buffer> {
  const { stream: handle } = await send<{ stream: string }>('Page.printToPDF', PRINT_OPTIONS);
  const parts: Buffer[] = [];
  for (let isWhole = false; !isWhole; ) {
    const { data, base64Encoded, eof } = await send<{ data: string; base64Encoded?: boolean; eof: boolean }>(
      'IO.read',
      { handle, size: 2 ** 22 },
    );
    parts.push(Buffer.from(data, base64Encoded ? 'base64' : 'utf8'));
    isWhole = eof;
  }
  await send('IO.close', { handle });
  return Buffer.concat(parts);
}

export async function printBook(url: string, chrome: Chrome, onStep: (step: string) => void): Promise<Printed> {
  const { targetId } = await chrome.send<{ targetId: string }>('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await chrome.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true });
  const send: Send = (method, params) => chrome.send(method, params, sessionId);
  await send('Inspector.enable');
  await send('Emulation.setEmulatedMedia', { media: 'print' });
  onStep('Loading pictures and drawing diagrams');
  await send('Page.navigate', { url });
  const warnings = await evaluate<string[]>(WHEN_READY, send);
  let before: Layout | undefined;
  for (let printings = 1; ; printings++) {
    onStep(before ? `Numbering ${before.pageCount} pages` : 'Laying out the pages');
    const pdf = await printOnce(send);
    const layout = layoutOf(pdf);
    if (isDeepStrictEqual(layout, before) || printings === MOST_PRINTINGS)
      return { pdf, pageCount: layout.pageCount, warnings };
    await evaluate(`book.number(${JSON.stringify(layout.pages)})`, send);
    before = layout;
  }
}
