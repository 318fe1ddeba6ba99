// Reads from a PDF that Chrome has made on which page each link's target lies. Chrome cannot put that number into a table
// of contents by itself. It writes these objects as plain text, so no PDF library is needed.

const REFERENCE = /(\d+) 0 R/g;

export interface Layout {
  pageCount: number;
  /** By the element's id, from 1. */
  pages: Record<string, number>;
}

export function layoutOf(pdf: Buffer): Layout {
  const text = pdf.toString('latin1');
  const objectAt = (number: string | undefined): string => {
    const start = text.indexOf(`\n${number} 0 obj`);
    return start === -1 ? '' : text.slice(start, text.indexOf('endobj', start));
  };
  const catalog = objectAt(/\/Root (\d+) 0 R/.exec(text.slice(text.lastIndexOf('trailer')))?.[1]);
  const leavesOf = (number: string): string[] => {
    const kids = /\/Kids \[([^\]]*)\]/.exec(objectAt(number))?.[1];
    return kids === undefined ? [number] : Array.from(kids.matchAll(REFERENCE), ([, kid = '']) => leavesOf(kid)).flat();
  };
  const order = leavesOf(/\/Pages (\d+) 0 R/.exec(catalog)?.[1] ?? '');
  const destinations = objectAt(/\/Dests (\d+) 0 R/.exec(catalog)?.[1]).matchAll(/\/(\S+) \[(\d+) 0 R/g);
  const pages = Array.from(destinations, ([, id, page = '']) => [id, order.indexOf(page) + 1]);
  return { pageCount: order.length, pages: Object.fromEntries(pages) };
}
