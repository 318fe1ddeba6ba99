// Another tool's settings, of whatever shape. What is never asked for is what the report lists as not understood.
import { isRecord } from '../../base/problem.ts';
import { parseSwitch } from '../../base/text/yaml.ts';
import type { Findings, Place } from './findings.ts';

type Group = Record<string, unknown>;

/** Stands for what only running a script could tell. */
export class Computed {
  readonly place: Place;
  readonly reason: string;

  constructor(place: Place, reason = 'is worked out by code, which is never run') {
    this.reason = reason;
    this.place = place;
  }
}

/** Under this key a group has what a spread or a computed key adds to it. */
export const UNKNOWN_KEYS = '…';

const placeFinders = new WeakMap<object, (key: string) => Place | undefined>();

export function notePlaceFinder(group: object, find: (key: string) => Place | undefined): void {
  placeFinders.set(group, find);
}

/** Lets each group in a file say where its keys stand. */
export function notePlaces(value: unknown, find: (keys: string[]) => Place, keys: string[] = []): void {
  if (typeof value !== 'object' || value === null || placeFinders.has(value)) return;
  placeFinders.set(value, (key) => find([...keys, key]));
  for (const [key, inner] of Object.entries(value))
    notePlaces(inner, find, Array.isArray(value) ? keys : [...keys, key]);
}

/** For a group that was put together from others. */
export function withPlacesOf(parts: object[], whole: Group): Group {
  placeFinders.set(whole, (key) => placeFinders.get(parts.find((part) => Object.hasOwn(part, key)) ?? {})?.(key));
  return whole;
}

/** Which keys of each group have been asked for. */
interface Ledger {
  findings: Findings;
  fallback: Place;
  asked: Map<Group, { name: string; keys: Set<string> }>;
}

export class Values {
  private readonly value: unknown;
  private readonly name: string;
  private readonly ledger: Ledger | undefined;

  /** For settings, of which an account is kept. */
  static tracked(value: unknown, findings: Findings, file: string): Values {
    const values = new Values(value, '', { findings, fallback: { file, line: 1 }, asked: new Map() });
    findings.onReport(() => values.reportUnasked());
    return values;
  }

  constructor(value: unknown, name = '', ledger?: Ledger) {
    this.value = value;
    this.name = name;
    this.ledger = ledger;
  }

  /** A value from the same settings, which the dialect has found by its own means. */
  with(value: unknown, name = this.name): Values {
    return new Values(value, name, this.ledger);
  }

  /** The same value, as problems should name it. */
  named(name: string): Values {
    return this.with(this.value, name);
  }

  /** Keys match in any letter case, as they do in several tools. */
  at(...keys: string[]): Values {
    const [wanted, ...rest] = keys;
    if (wanted === undefined) return this;
    const group = this.raw();
    if (!isRecord(group)) return this.with(undefined);
    const key = Object.hasOwn(group, wanted)
      ? wanted
      : Object.keys(group).find((name) => name.toLowerCase() === wanted.toLowerCase());
    const record = this.ledger?.asked.get(group) ?? { name: this.name, keys: new Set() };
    this.ledger?.asked.set(group, record);
    if (key !== undefined) record.keys.add(key);
    return this.with(key === undefined ? undefined : group[key], this.nameOf(wanted)).at(...rest);
  }

  /** `at`, for a setting that can keep a file from readers. Where only code could tell its value, that is a doubt. */
  hiding(key: string): Values {
    const group = this.value;
    const found = this.at(key);
    const spread = isRecord(group) && !(group instanceof Computed) ? group[UNKNOWN_KEYS] : undefined;
    const unknown = [group, spread, ...[found.value].flat()].find((value) => value instanceof Computed);
    const name = unknown === group || unknown === spread ? this.name || 'the config' : found.name;
    if (unknown) this.ledger?.findings.doubt(`\`${name}\``, unknown.reason, unknown.place);
    return found;
  }

  /** For a setting that can keep a file from readers, in a way that we do not follow. */
  doubt(key: string, reason: string): void {
    this.ledger?.findings.doubt(`\`${this.nameOf(key)}\``, reason, this.placeOf(key));
  }

  /** The first of these keys that is there. */
  either(...keys: string[]): Values {
    return keys.map((key) => this.at(key)).find((found) => found.exists()) ?? this.with(undefined);
  }

  /** As it was parsed. Asking for a computed value is what makes it matter. */
  raw(): unknown {
    if (!(this.value instanceof Computed)) return this.value ?? undefined;
    const message = `\`${this.name || 'the config'}\` ${this.value.reason}, so it is ignored`;
    this.ledger?.findings.warn(message, 'Write the value out, or give its counterpart in site.yml.', this.value.place);
    return undefined;
  }

  isComputed(): boolean {
    return this.value instanceof Computed;
  }

  exists(): boolean {
    return this.raw() !== undefined;
  }

  isGroup(): boolean {
    return isRecord(this.raw());
  }

  isList(): boolean {
    return Array.isArray(this.raw());
  }

  text(): string | undefined {
    const value = this.raw();
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  number(): number | undefined {
    const number = Number(this.text() || Number.NaN);
    return Number.isFinite(number) ? number : undefined;
  }

  flag(): boolean | undefined {
    const value = this.raw();
    return typeof value === 'boolean' ? value : parseSwitch(this.text() ?? '');
  }

  /** A value that stands alone is a list of one. */
  list(): Values[] {
    const value = this.raw() ?? [];
    return (Array.isArray(value) ? value : [value]).map((item) => this.with(item));
  }

  texts(): string[] {
    return this.list().flatMap((item) => item.text() ?? []);
  }

  entries(): [string, Values][] {
    const group = this.raw();
    return isRecord(group) ? Object.keys(group).map((key) => [key, this.at(key)]) : [];
  }

  /** The whole group; empty for anything else. */
  record(): Group {
    const group = this.raw();
    return isRecord(group) ? group : {};
  }

  /** For keys that change nothing that a reader would miss. */
  ignore(keys: string): void {
    for (const key of keys.split(/\s+/)) this.at(key);
  }

  /** Where one of this group's keys stands. */
  placeOf(key: string): Place {
    return placeFinders.get(this.record())?.(key) ?? this.ledger?.fallback ?? { file: '', line: 1 };
  }

  private nameOf(key: string): string {
    return this.name ? `${this.name}.${key}` : key;
  }

  private reportUnasked(): void {
    for (const [group, { name, keys }] of this.ledger?.asked ?? [])
      for (const key of Object.keys(group)) {
        const values = this.with(group, name);
        if (!keys.has(key)) this.ledger?.findings.unknown(`the setting ${values.nameOf(key)}`, values.placeOf(key));
        else if (!name) this.ledger?.findings.understoodSetting(key);
      }
  }
}
