// A script may change its config after writing it out, as in `config.exclude.push(…)`. This finds what it changes.

import type * as t from '@babel/types';
import { isRecord } from '../../base/problem.ts';
import { UNKNOWN_KEYS } from '../reading/values.ts';

export interface Change {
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

export function changesIn(statements: t.Node[]): Change[] {
  return [...nodesIn(statements)].flatMap((node) => pathsChangedBy(node).map((path) => ({ path, node })));
}
