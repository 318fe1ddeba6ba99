// A script may change its config after writing it out, as in `config.exclude.push(…)`.

import type * as t from '@babel/types';
import { isRecord } from '../../base/problem.ts';
import { Computed, UNKNOWN_KEYS } from '../reading/values.ts';
import type { Scope } from './scope.ts';
import { isPlain, memberOf, placeOf, scopeHolding } from './scope.ts';

interface Change {
  /** A name, and the keys below it. The last is `UNKNOWN_KEYS` where any key or item may be added. */
  path: string[];
  node: t.Node;
}

/** `config.docs.exclude` gives those three names. */
function pathOf(node: t.Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'TSNonNullExpression' || node.type === 'TSAsExpression') return pathOf(node.expression);
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return [];
  const { property, computed } = node;
  const key = property.type === 'Identifier' && !computed ? property.name : undefined;
  const isLiteral = property.type === 'StringLiteral' || property.type === 'NumericLiteral';
  return [...pathOf(node.object), key ?? (isLiteral ? String(property.value) : UNKNOWN_KEYS)];
}

function pathsChangedBy(node: t.Node): string[][] {
  if (node.type === 'AssignmentExpression') return [pathOf(node.left)];
  const statement = node.type === 'ExpressionStatement' ? node.expression : undefined;
  const call = (statement?.type === 'AwaitExpression' ? statement.argument : statement) ?? node;
  if (call.type !== 'CallExpression' && call.type !== 'OptionalCallExpression') return [];
  const callee = pathOf(call.callee);
  if (/^(push|unshift|splice)$/.test(callee.at(-1) ?? ''))
    return statement ? [] : [[...callee.slice(0, -1), UNKNOWN_KEYS]];
  // A call whose result is not used is made for what it does, which may be to its arguments.
  return statement && callee[0] !== 'console'
    ? call.arguments.map((argument) => [...pathOf(argument), UNKNOWN_KEYS])
    : [];
}

/** A function that is only defined does nothing, but one that is handed to a call, as to `forEach`, may. */
export function* nodesIn(node: unknown, isArgument = false): Generator<t.Node> {
  if (Array.isArray(node)) for (const item of node) yield* nodesIn(item, isArgument);
  if (!isRecord(node) || typeof node.type !== 'string' || (/Function|Method/.test(node.type) && !isArgument)) return;
  yield node as unknown as t.Node;
  for (const [key, inner] of Object.entries(node)) yield* nodesIn(inner, key === 'arguments');
}

function changesIn(statements: t.Node[]): Change[] {
  return [...nodesIn(statements)].flatMap((node) => pathsChangedBy(node).map((path) => ({ path, node })));
}

/** What these statements change is not known. It is marked in the value itself, which other names may share. */
export function markChanged(statements: t.Node[], scope: Scope): void {
  for (const {
    path: [name = '', ...keys],
    node,
  } of changesIn(statements)) {
    const unknown = new Computed(placeOf(node, scope), 'is changed by code, which is never run');
    const holder = scopeHolding(name, scope);
    const last = keys.pop();
    if (last === undefined) holder?.names.set(name, () => unknown);
    if (last === undefined || (name === 'module' && keys.length === 0)) continue;
    let [target, key] = [holder?.names.get(name)?.(), last];
    for (const step of keys) {
      const inner = memberOf(target, step);
      if (!isPlain(inner) && !Array.isArray(inner)) {
        key = step;
        break;
      }
      target = inner;
    }
    if (Array.isArray(target)) target.push(unknown);
    else if (isPlain(target))
      Object.defineProperty(target, key, { value: unknown, enumerable: true, configurable: true, writable: true });
  }
}
