// The costly pure work that a render can ask for. To add a kind, give it a file in this folder and a line in each list.
import { loadLibrary } from '../../base/package.ts';
import { writeCached } from '../../base/work/disk-cache.ts';
import { type Formula, renderFormula, type TypesetFormula } from './formula.ts';
import type { Code } from './highlight.ts';

/** Inputs and outputs are plain JSON. */
export interface Operations {
  /** The HTML of each line; `null` for an unknown language. */
  highlight: { input: Code; output: string[] | null };
  formula: { input: Formula; output: TypesetFormula };
}

export type Operation = keyof Operations;
export type InputOf<Name extends Operation> = Operations[Name]['input'];
/** `undefined` where the work could not be finished this time. */
export type OutputOf<Name extends Operation> = Operations[Name]['output'] | undefined;

/** Raise `revision` when our own code gives another output for the same input. */
const VERSIONS: Record<Operation, { library: string; revision: number }> = {
  highlight: { library: 'shiki', revision: 1 },
  formula: { library: 'katex', revision: 3 },
};

const RUNNERS: { [Name in Operation]: (inputs: InputOf<Name>[]) => Promise<OutputOf<Name>[]> } = {
  highlight: async (blocks) => (await import('./highlight.ts')).highlight(blocks),
  formula: async (formulas) => formulas.map((formula) => renderFormula(formula)),
};

export function versionOf(operation: Operation): string {
  const { library, revision } = VERSIONS[operation];
  return `${operation} ${revision} ${loadLibrary<{ version: string }>(`${library}/package.json`).version}`;
}

export interface Batch<Name extends Operation = Operation> {
  operation: Name;
  items: { key: string; input: InputOf<Name> }[];
  cacheFolder: string | undefined;
}

/** Gives each output as JSON. This is what the pool's threads run. */
export default async function runBatch<Name extends Operation>(batch: Batch<Name>): Promise<(string | undefined)[]> {
  const results: (string | undefined)[] = [];
  const outputs = await RUNNERS[batch.operation](batch.items.map(({ input }) => input));
  for (const [i, { key }] of batch.items.entries()) {
    const output = outputs[i];
    const json = output === undefined ? undefined : JSON.stringify(output);
    if (json !== undefined && batch.cacheFolder) writeCached(batch.cacheFolder, key, Buffer.from(json));
    results.push(json);
  }
  return results;
}
