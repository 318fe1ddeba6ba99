// Works out what a piece of JavaScript or TypeScript says without running it. Only what is plain to see is followed:
// literals, constants, spreads, and functions that just return. Anything else is `Computed`.

import path from 'node:path';
import type * as t from '@babel/types';
import type { Place } from '../reading/findings.ts';
import { Computed, notePlaceFinder, UNKNOWN_KEYS, withPlacesOf } from '../reading/values.ts';
import { markChanged, nodesIn } from './changes.ts';
import type { Binding, Scope } from './scope.ts';
import { Called, Closure, Imported, isPlain, isScalar, memberOf, once, placeOf, scopeHolding } from './scope.ts';

export const STEPS = 500_000;
const DEEPEST = 200;
/** A config is read as for a build for readers, and sees none of the server's own environment. */
const GLOBALS: Record<string, unknown> = { undefined: undefined, process: { env: { NODE_ENV: 'production' } } };
let depth = 0;

function keyOf(node: t.ObjectProperty | t.ObjectMethod, scope: Scope): unknown {
  return node.key.type === 'Identifier' && !node.computed ? node.key.name : evaluate(node.key, scope);
}

function bind(pattern: t.Node, value: Binding, scope: Scope): void {
  if (pattern.type === 'Identifier') scope.names.set(pattern.name, once(value, new Computed(placeOf(pattern, scope))));
  if (pattern.type === 'AssignmentPattern') bind(pattern.left, () => value() ?? evaluate(pattern.right, scope), scope);
  for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : [])
    if (property.type === 'ObjectProperty')
      bind(property.value, () => memberOf(value(), String(keyOf(property, scope))), scope);
}

/** Makes a statement's constants and functions known. */
export function declare(statement: t.Node, scope: Scope): void {
  if (statement.type === 'FunctionDeclaration' && statement.id)
    bind(statement.id, () => new Closure(statement, scope), scope);
  for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : [])
    bind(id, () => (init ? evaluate(init, scope) : new Computed(placeOf(id, scope))), scope);
}

export function call({ node, scope: outer, place }: Closure, values: unknown[]): unknown {
  const scope: Scope = { ...outer, names: new Map(), outer };
  for (const [i, parameter] of node.params.entries()) bind(parameter, () => values[i], scope);
  if (node.body.type !== 'BlockStatement') return evaluate(node.body, scope);
  for (const statement of node.body.body) {
    if (statement.type === 'ReturnStatement')
      return statement.argument ? evaluate(statement.argument, scope) : undefined;
    if ([...nodesIn(statement)].some(({ type }) => type === 'ReturnStatement') && !/Declaration$/.test(statement.type))
      break;
    declare(statement, scope);
    markChanged([statement], scope);
  }
  return new Computed(place);
}

function lookUp(node: t.Identifier, scope: Scope): unknown {
  const binding = scopeHolding(node.name, scope)?.names.get(node.name);
  if (binding) return binding();
  return Object.hasOwn(GLOBALS, node.name) ? GLOBALS[node.name] : new Imported(node.name, placeOf(node, scope));
}

function objectOf(node: t.ObjectExpression, scope: Scope): unknown {
  const parts = node.properties.map((property): object => {
    const place = placeOf(property, scope);
    if (property.type === 'SpreadElement') {
      const spread = evaluate(property.argument, scope);
      if (isPlain(spread)) return spread;
      // It shows in the report as a setting that was not understood.
      return spread instanceof Computed ? withPlace({ [UNKNOWN_KEYS]: spread }, place) : {};
    }
    const key = keyOf(property, scope);
    const value = property.type === 'ObjectMethod' ? new Closure(property, scope) : evaluate(property.value, scope);
    return withPlace(
      Object.fromEntries([isScalar(key) ? [String(key), value] : [UNKNOWN_KEYS, new Computed(place)]]),
      place,
    );
  });
  const entries = parts.flatMap((part) => Object.entries(part));
  scope.budget.steps -= entries.length;
  return withPlacesOf(parts.toReversed(), Object.fromEntries(entries));
}

function withPlace(group: object, place: Place): object {
  notePlaceFinder(group, () => place);
  return group;
}

function itemsOf(nodes: (t.Node | null)[], scope: Scope): unknown[] {
  const items = nodes.flatMap((node) => {
    if (node?.type !== 'SpreadElement') return [node ? evaluate(node, scope) : undefined];
    const spread = evaluate(node.argument, scope);
    return Array.isArray(spread) ? spread : [new Computed(placeOf(node, scope))];
  });
  scope.budget.steps -= items.length;
  return items;
}

function joined(parts: unknown[], place: Place, scope: Scope): unknown {
  const text = parts.every(isScalar) ? parts.map(String).join('') : undefined;
  scope.budget.steps -= (text?.length ?? 0) / 20;
  return text ?? new Computed(place);
}

/** The few functions of Node and of packages whose result is plain. */
function importedCall({ name }: Imported, values: unknown[], place: Place, scope: Scope): unknown {
  const [first] = values;
  const texts = values.filter((value) => typeof value === 'string');
  if (name === 'require' && typeof first === 'string') return scope.load?.(first);
  if (name === 'require.resolve') return first;
  if (name === 'Object.assign' && values.every(isPlain))
    return withPlacesOf(values.toReversed(), Object.fromEntries(values.flatMap(Object.entries)));
  if (/^(node:)?path\.(default\.)?(join|resolve)$/.test(name) && texts.length === values.length)
    return path.join(
      ...texts.slice(
        Math.max(
          0,
          texts.findLastIndex((text) => name.endsWith('resolve') && path.isAbsolute(text)),
        ),
      ),
    );
  // `defineConfig(…)` and `withMermaid(…)` give back what they are given, perhaps with more.
  return /(^|\.)(define|with)[A-Z]\w*$|^Object\.freeze$/.test(name) && first !== undefined
    ? first
    : new Called(values, place);
}

function callOf(node: t.CallExpression | t.OptionalCallExpression, scope: Scope): unknown {
  const { callee } = node;
  const values = itemsOf(node.arguments, scope);
  if (
    callee.type === 'MemberExpression' &&
    callee.property.type === 'Identifier' &&
    callee.property.name === 'filter'
  ) {
    // `[a, isOn && b].filter(Boolean)` is a usual way to write a literal.
    const list = evaluate(callee.object, scope);
    if (Array.isArray(list) && values[0] instanceof Imported && values[0].name === 'Boolean')
      return list.filter(Boolean);
  }
  const target = evaluate(callee, scope);
  if (target instanceof Closure) {
    const result = call(target, values);
    // Where it cannot be followed, it may still be a wrapper, to which something unknown is added.
    return result instanceof Computed && result.constructor === Computed
      ? new Called([...values, result], result.place)
      : result;
  }
  // `withTheme(options)(config)`
  if (target instanceof Called || (callee.type === 'CallExpression' && isPlain(target)))
    return new Called(values, placeOf(node, scope));
  return target instanceof Imported
    ? importedCall(target, values, placeOf(node, scope), scope)
    : new Computed(placeOf(node, scope));
}

/** Of two groups between which an unknown condition chooses, only the keys that differ are unknown. */
function eitherOf(a: unknown, b: unknown, unknown: Computed): unknown {
  const groups = [a, b].filter(isPlain);
  if (groups.length === 0 || [a, b].some((value) => value && !isPlain(value))) return unknown;
  const keys = [...new Set(groups.flatMap(Object.keys))];
  return withPlacesOf(
    groups,
    Object.fromEntries(keys.map((key) => [key, memberOf(a, key) === memberOf(b, key) ? memberOf(a, key) : unknown])),
  );
}

function operationOf(node: t.BinaryExpression | t.LogicalExpression, scope: Scope): unknown {
  const left = evaluate(node.left, scope);
  const unknown = new Computed(placeOf(node, scope));
  if (left instanceof Computed)
    return node.operator === '&&' ? eitherOf(evaluate(node.right, scope), undefined, unknown) : unknown;
  if (node.operator === '??') return left ?? evaluate(node.right, scope);
  if (node.operator === '||') return left || evaluate(node.right, scope);
  if (node.operator === '&&') return left && evaluate(node.right, scope);
  const right = evaluate(node.right, scope);
  if (right instanceof Computed) return unknown;
  if (/^[=!]==?$/.test(node.operator)) return (left === right) === node.operator.startsWith('=');
  return node.operator === '+' && typeof left === 'string' ? joined([left, right], unknown.place, scope) : unknown;
}

function valueOfNode(node: t.Node, scope: Scope): unknown {
  const place = placeOf(node, scope);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'TemplateLiteral': {
      const expressions = itemsOf(node.expressions, scope);
      return joined(
        node.quasis.flatMap(({ value }, i) => [value.cooked, ...expressions.slice(i, i + 1)]),
        place,
        scope,
      );
    }
    case 'ArrayExpression':
      return itemsOf(node.elements, scope);
    case 'ObjectExpression':
      return objectOf(node, scope);
    case 'Identifier':
      return lookUp(node, scope);
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const key =
        node.property.type === 'Identifier' && !node.computed ? node.property.name : evaluate(node.property, scope);
      return isScalar(key) ? memberOf(evaluate(node.object, scope), String(key)) : new Computed(place);
    }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return callOf(node, scope);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return new Closure(node, scope);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return operationOf(node, scope);
    case 'ConditionalExpression': {
      const test = evaluate(node.test, scope);
      if (!(test instanceof Computed)) return evaluate(test ? node.consequent : node.alternate, scope);
      return eitherOf(
        evaluate(node.consequent, scope),
        evaluate(node.alternate, scope),
        new Computed(place, test.reason),
      );
    }
    case 'UnaryExpression': {
      const value = evaluate(node.argument, scope);
      if (node.operator === '-' && typeof value === 'number') return -value;
      return node.operator === '!' && !(value instanceof Computed) ? !value : new Computed(place);
    }
    case 'AwaitExpression':
      return evaluate(node.argument, scope);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return evaluate(node.expression, scope);
    default:
      return new Computed(place);
  }
}

export function evaluate(node: t.Node, scope: Scope): unknown {
  if (--scope.budget.steps < 0 || depth > DEEPEST) return new Computed(placeOf(node, scope));
  depth++;
  try {
    return valueOfNode(node, scope);
  } finally {
    depth--;
  }
}
