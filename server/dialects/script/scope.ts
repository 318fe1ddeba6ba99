// The names that a script knows, and the values that only a script has.

import type * as t from '@babel/types';
import { isRecord } from '../../base/problem.ts';
import type { Place } from '../reading/findings.ts';
import { Computed, UNKNOWN_KEYS } from '../reading/values.ts';

/** Gives a name's value when it is first asked for. */
export type Binding = () => unknown;

export interface Scope {
  /** As problems name it. */
  file: string;
  names: Map<string, Binding>;
  outer?: Scope;
  /** What `require` gives. */
  load?: (name: string) => unknown;
  /** What is left for all the scripts of one project, so that none can take long or grow vast. */
  budget: { steps: number };
}

/** A function of the script's own. It is never run: a call is followed as any other expression is. */
export class Closure extends Computed {
  readonly node: t.Function;
  readonly scope: Scope;

  constructor(node: t.Function, scope: Scope) {
    super(placeOf(node, scope));
    this.node = node;
    this.scope = scope;
  }
}

/** Something that a package exports. */
export class Imported extends Computed {
  readonly name: string;

  constructor(name: string, place: Place) {
    super(place);
    this.name = name;
  }
}

/** What a package's function makes of its arguments. */
export class Called extends Computed {
  readonly values: unknown[];

  constructor(values: unknown[], place: Place) {
    super(place);
    this.values = values;
  }
}

export function placeOf(node: t.Node, { file }: Scope): Place {
  return { file, line: node.loc?.start.line ?? 1 };
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Computed);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

export function once(work: Binding, whileWorking: unknown): Binding {
  let result: { value: unknown } | undefined;
  return () => {
    if (result) return result.value;
    // For a constant that needs itself.
    result = { value: whileWorking };
    result = { value: work() };
    return result.value;
  };
}

/** Docusaurus's manual has sites add to this list, rather than write it out. */
export const DOCUSAURUS_EXCLUDES = ['**/_*.{md,mdx}', '**/_*/**', '**/__tests__/**'];

export function importedValue(name: string, place: Place): unknown {
  return name === '@docusaurus/utils.GlobExcludeDefault' ? [...DOCUSAURUS_EXCLUDES] : new Imported(name, place);
}

export function memberOf(value: unknown, key: string): unknown {
  if (value instanceof Imported) return importedValue(`${value.name}.${key}`, value.place);
  if (value instanceof Computed) return value;
  const own = [key, UNKNOWN_KEYS].find((name) => !isScalar(value) && Object.hasOwn(value as object, name));
  return own === undefined ? undefined : (value as Record<string, unknown>)[own];
}

export function scopeHolding(name: string, scope: Scope | undefined): Scope | undefined {
  return !scope || scope.names.has(name) ? scope : scopeHolding(name, scope.outer);
}
