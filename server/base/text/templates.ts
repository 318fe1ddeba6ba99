import { Eta } from 'eta';
import { escapeHtml } from './escape.ts';

/** `<%= %>` escapes, and shows nothing for a value that is missing. */
export function createEta(): Eta {
  return new Eta({ cache: true, escapeFunction: (value) => escapeHtml(String(value ?? '')) });
}
