// A script may change its config after writing it out, as in `config.exclude.push(…)`. What it changes is not known.

import type * as t from '@babel/types';
import { isRecord } from '../../base/problem.ts';
import { Computed, UNKNOWN_KEYS, withPlacesOf } from '../reading/values.ts';
import { isPlain, once, type Scope } from './evaluate.ts';

/** `config.docs.exclude` gives those three names. A key that is computed ends the list. */
function pathOf(node: t.Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'TSNonNullExpression' || node.type === 'TSAsExpression') return pathOf(node.expression);
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return [];
  const { property, computed } = node;
  const key = property.type === 'Identifier' && !computed ? property.name : undefined;
  const isLiteral = property.type === 'StringLiteral' || property.type === 'NumericLiteral';
  return [...pathOf(node.object), key ?? (isLiteral ? String(property.value) : UNKNOWN_KEYS)];
}

function changedBy(node: t.Node): string[] {
  if (node.type === 'AssignmentExpression') return pathOf(node.left);
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return [];
  const callee = pathOf(node.callee);
  const [first] = node.arguments;
  if (callee.join('.') === 'Object.assign' && first) return [...pathOf(first), UNKNOWN_KEYS];
  return /^(push|unshift|splice)$/.test(callee.at(-1) ?? '') ? [...callee.slice(0, -1), UNKNOWN_KEYS] : [];
}

/** A function that is only defined changes nothing, but one that is handed to a call, as to `forEach`, may. */
function* nodesIn(node: unknown, isArgument = false): Generator<t.Node> {
  if (Array.isArray(node)) for (const item of node) yield* nodesIn(item, isArgument);
  if (!isRecord(node) || typeof node.type !== 'string' || (/Function|Method/.test(node.type) && !isArgument)) return;
  yield node as unknown as t.Node;
  for (const [key, inner] of Object.entries(node)) yield* nodesIn(inner, key === 'arguments');
}

function withUnknownAt(value: unknown, [key, ...rest]: string[], unknown: Computed): unknown {
  if (key === undefined) return unknown;
  if (Array.isArray(value))
    return Object.hasOwn(value, key)
      ? value.with(Number(key), withUnknownAt(value[Number(key)], rest, unknown))
      : [...value, unknown];
  if (!isPlain(value)) return unknown;
  return withPlacesOf([value], {
    ...value,
    [key]: key === UNKNOWN_KEYS ? unknown : withUnknownAt(value[key], rest, unknown),
  });
}

/** Call once the module's names are declared. */
export function noteChanges(statements: t.Statement[], scope: Scope): void {
  for (const node of nodesIn(statements)) {
    const [name = '', ...keys] = changedBy(node);
    const before = name === 'module' && keys.length === 1 ? undefined : scope.names.get(name);
    const unknown = new Computed(
      { file: scope.file, line: node.loc?.start.line ?? 1 },
      'is changed by code, which is never run',
    );
    if (before)
      scope.names.set(
        name,
        once(() => withUnknownAt(before(), keys, unknown), unknown),
      );
  }
}
