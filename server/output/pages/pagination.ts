export interface Pagination {
  page: number;
  pages: number;
  previous: string | undefined;
  next: string | undefined;
  /** The first, the last and those near the current one; a gap has no `number`. */
  numbers: { number?: number; url?: string; current?: boolean }[];
  /** The list's first page, to which the forms are sent. */
  action: string;
  perPage: number;
  /** Whether `perPage` is the reader's choice. */
  chosen: boolean;
  perPageOptions: number[];
}

export function pageCount(items: number, perPage: number): number {
  return Math.max(1, Math.ceil(items / perPage));
}

export function pageLinks(
  page: number,
  pages: number,
  urlOf: (page: number) => string,
): Pick<Pagination, 'page' | 'pages' | 'previous' | 'next' | 'numbers'> {
  const shown = [...new Set([1, page - 1, page, page + 1, pages])].filter((number) => number >= 1 && number <= pages);
  const item = (number: number): Pagination['numbers'][number] => ({
    number,
    url: urlOf(number),
    current: number === page,
  });
  const numbers = shown.flatMap((number, i) => {
    const skipped = number - (shown[i - 1] ?? 0) - 1;
    if (skipped === 0) return [item(number)];
    // A gap of one page is no shorter than its number.
    return [skipped === 1 ? item(number - 1) : {}, item(number)];
  });
  return {
    page,
    pages,
    numbers,
    previous: page > 1 ? urlOf(page - 1) : undefined,
    next: page < pages ? urlOf(page + 1) : undefined,
  };
}
