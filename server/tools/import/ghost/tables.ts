// Reads Ghost's export. It holds keys and members too, so callers ask for each field by its name.

import { groupBy } from '../../../base/group-by.ts';
import { InputError, isRecord } from '../../../base/problem.ts';

export class Row {
  private readonly fields: Record<string, unknown>;

  constructor(fields: Record<string, unknown>) {
    this.fields = fields;
  }

  /** The first of these that is filled. Releases differ in their names. */
  text(...names: string[]): string {
    const values = names.map((name) => this.fields[name]);
    return String(values.find((value) => value !== undefined && value !== null && value !== '') ?? '');
  }

  flag(name: string): boolean {
    return ['true', '1'].includes(this.text(name));
  }

  /** Milliseconds since 1970. Ghost writes UTC, in some releases without saying so. */
  time(name: string): number | undefined {
    const written = this.text(name);
    const time = /^\d+$/.test(written) ? Number(written) : Date.parse(written.replace(/^(\S+) ([\d:]+)$/, '$1T$2Z'));
    return Number.isNaN(new Date(time).getTime()) ? undefined : time;
  }
}

export class Tables {
  readonly settings: Row;
  private readonly data: Record<string, unknown>;
  private readonly indexes = new Map<string, Map<string, Row[]>>();

  constructor(text: string, file: string) {
    const hint = 'In Ghost, choose Settings, Import/Export, Export, and give the .json file that it saves.';
    let parsed: unknown;
    try {
      parsed = JSON.parse(text);
    } catch {
      // The parser's message would quote the file, which holds keys.
      throw new InputError(`${file} is not whole JSON`, hint);
    }
    const [first] = isRecord(parsed) && Array.isArray(parsed.db) ? parsed.db : [parsed];
    const data = isRecord(first) ? first.data : undefined;
    if (!isRecord(data) || !Array.isArray(data.posts))
      throw new InputError(`${file} is not an export from Ghost`, hint);
    this.data = data;
    this.settings = new Row(
      Object.fromEntries(this.rows('settings').map((row) => [row.text('key'), row.text('value')])),
    );
  }

  rows(table: string): Row[] {
    const rows = this.data[table];
    return Array.isArray(rows) ? rows.filter(isRecord).map((fields) => new Row(fields)) : [];
  }

  /** The rows whose `field` has this value, in the order that their writer gave them. */
  where(table: string, field: string, value: string): Row[] {
    const key = `${table} ${field}`;
    const index = this.indexes.get(key) ?? groupBy(this.rows(table), (row) => row.text(field));
    this.indexes.set(key, index);
    const orderOf = (row: Row): number => Number(row.text('sort_order'));
    return (value === '' ? undefined : index.get(value))?.toSorted((a, b) => orderOf(a) - orderOf(b)) ?? [];
  }
}
