// Reads a module's exports, and follows its imports for as long as they stay inside the project.

import path from 'node:path';
import { parse, parseExpression } from '@babel/parser';
import type * as t from '@babel/types';
import { extensionOf } from '../../base/file-names.ts';
import { InputError, isRecord, messageOf } from '../../base/problem.ts';
import { readData } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { Computed, UNKNOWN_KEYS, withPlacesOf } from '../reading/values.ts';
import { markChanged } from './changes.ts';
import { call, declare, evaluate, STEPS } from './evaluate.ts';
import type { Binding, Scope } from './scope.ts';
import { Called, Closure, importedValue, isPlain, memberOf, once } from './scope.ts';

type Exports = Map<string, Binding>;

const ENDINGS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'];
/** Through shared constants a few lines can stand for a vast tree. */
const MOST_VALUES = 300_000;

function parseModule(text: string, file: string): t.Statement[] {
  try {
    const plugins = /\.[cm]?ts$/.test(file) ? (['typescript'] as const) : (['jsx'] as const);
    const options = { sourceType: 'module', errorRecovery: true, allowAwaitOutsideFunction: true } as const;
    return parse(text, { ...options, plugins: [...plugins, 'deprecatedImportAssert'] }).program.body;
  } catch (error) {
    const line = isRecord(error) && isRecord(error.loc) ? Number(error.loc.line) : 1;
    throw new InputError(`the script cannot be read: ${messageOf(error)}`, 'Fix its syntax.', line, file);
  }
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

function isModuleExports(node: t.Node): boolean {
  return node.type === 'MemberExpression' && node.object.type === 'Identifier' && node.object.name === 'module';
}

function checkSize(root: unknown, file: string): void {
  const pending = [root];
  for (let count = 0; pending.length > 0; count++) {
    const value = pending.pop();
    if (count + pending.length > MOST_VALUES)
      throw new InputError(`the settings hold more than ${MOST_VALUES} values`, 'Use fewer.', 1, file);
    if (typeof value === 'object' && value !== null && !(value instanceof Computed))
      for (const inner of Object.values(value)) pending.push(inner);
  }
}

class Modules {
  private readonly files: ProjectFiles;
  private readonly known = new Map<string, Exports>();
  private readonly budget = { steps: STEPS };

  constructor(files: ProjectFiles) {
    this.files = files;
  }

  exportsOf(file: string): Exports {
    const known = this.known.get(file);
    if (known) return known;
    const exports: Exports = new Map();
    this.known.set(file, exports);
    if (/^(json|ya?ml)$/.test(extensionOf(file)))
      return exports.set(
        'default',
        once(() => readData(this.files, file), undefined),
      );
    const label = this.files.labelOf(file);
    const names = new Map<string, Binding>([['__dirname', () => path.dirname(file)]]);
    if (this.files.doubtsEnvironment) {
      const env = {
        NODE_ENV: 'production',
        [UNKNOWN_KEYS]: new Computed({ file: label, line: 1 }, 'depends on the environment, which is never read'),
      };
      names.set('process', () => ({ env }));
    }
    const scope: Scope = { file: label, names, budget: this.budget, load: (name) => this.imported(name, '*', file, 1) };
    const statements = parseModule(this.files.read(file), label);
    for (const statement of statements) this.readStatement(statement, scope, exports, file);
    markChanged(statements, scope);
    return exports;
  }

  private readStatement(statement: t.Statement, scope: Scope, exports: Exports, file: string): void {
    const line = statement.loc?.start.line ?? 1;
    const lazily = (node: t.Node): Binding =>
      once(() => evaluate(node, scope), new Computed({ file: scope.file, line }));
    const from = (source: t.StringLiteral, name: string): Binding =>
      once(() => this.imported(source.value, name, file, line), new Computed({ file: scope.file, line }));
    if (statement.type === 'ImportDeclaration') {
      for (const item of statement.specifiers) {
        const whole = item.type === 'ImportDefaultSpecifier' ? 'default' : '*';
        scope.names.set(
          item.local.name,
          from(statement.source, item.type === 'ImportSpecifier' ? nameOf(item.imported) : whole),
        );
      }
    } else if (statement.type === 'ExportDefaultDeclaration') exports.set('default', lazily(statement.declaration));
    else if (statement.type === 'ExportAllDeclaration') {
      const inner = this.resolve(statement.source.value, file);
      for (const [name, binding] of inner ? this.exportsOf(inner) : [])
        if (name !== 'default') exports.set(name, binding);
    } else if (statement.type === 'ExportNamedDeclaration') {
      const before = new Set(scope.names.keys());
      if (statement.declaration) declare(statement.declaration, scope);
      for (const name of scope.names.keys()) if (!before.has(name)) exports.set(name, () => scope.names.get(name)?.());
      for (const item of statement.specifiers.filter((specifier) => specifier.type === 'ExportSpecifier'))
        exports.set(
          nameOf(item.exported),
          statement.source ? from(statement.source, item.local.name) : lazily(item.local),
        );
    } else if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      if (isModuleExports(statement.expression.left)) {
        // Under a name, so that `module.exports.exclude = …` is seen to change it.
        const value = lazily(statement.expression.right);
        scope.names.set('module', () => ({ exports: value() }));
        exports.set('default', () => memberOf(scope.names.get('module')?.(), 'exports'));
      }
    } else declare(statement, scope);
  }

  private resolve(name: string, from: string): string | undefined {
    const file = path.resolve(path.dirname(from), name);
    if (!name.startsWith('.') || name.includes('\0') || this.files.labelOf(file).startsWith('..')) return undefined;
    // TypeScript is imported under the name that it would have as JavaScript.
    const stems = [file, file.replace(/\.m?js$/, ''), path.join(file, 'index')];
    const exact = /\.([cm]?[jt]s|json|ya?ml)$/.test(file) ? [file] : [];
    const found = this.files.find(...exact, ...stems.flatMap((stem) => ENDINGS.map((ending) => `${stem}.${ending}`)));
    return found && this.files.liesIn(found) ? found : undefined;
  }

  /** `*` is all of the module. */
  private imported(source: string, name: string, from: string, line: number): unknown {
    const file = this.resolve(source, from);
    const place = { file: this.files.labelOf(from), line };
    if (!file) return importedValue(name === '*' ? source : `${source}.${name}`, place);
    const exports = this.exportsOf(file);
    if (name !== '*') return exports.get(name)?.() ?? memberOf(exports.get('default')?.(), name);
    if (exports.size === 1 && exports.has('default')) return exports.get('default')?.();
    return Object.fromEntries([...exports].map(([key, binding]) => [key, binding()]));
  }
}

/** As Vite merges configs: groups at every depth, and lists one after the other. */
export function mergeConfigs(under: unknown, over: unknown): unknown {
  if (under === undefined || over === undefined) return over ?? under;
  if (Array.isArray(under) || Array.isArray(over)) return [under, over].flat();
  if (under instanceof Computed && isPlain(over)) return withPlacesOf([over], { [UNKNOWN_KEYS]: under, ...over });
  if (over instanceof Computed && isPlain(under)) return withPlacesOf([under], { ...under, [UNKNOWN_KEYS]: over });
  if (!isPlain(under) || !isPlain(over)) return over;
  const own = (group: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(group, key) ? group[key] : undefined;
  const keys = [...new Set([...Object.keys(under), ...Object.keys(over)])];
  return withPlacesOf(
    [over, under],
    Object.fromEntries(keys.map((key) => [key, mergeConfigs(own(under, key), own(over, key))])),
  );
}

/** A package's function around a whole config, such as `extendConfig(…)`, is taken to keep what it is given. */
export function unwrapped(exported: unknown, depth = 0): unknown {
  if (depth > 10) return exported;
  if (exported instanceof Closure) return unwrapped(call(exported, []), depth + 1);
  const parts = exported instanceof Called ? exported.values.map((value) => unwrapped(value, depth + 1)) : [];
  return parts.some(isPlain) ? parts.filter(isRecord).reduce<unknown>(mergeConfigs, undefined) : exported;
}

/** What a config file exports. Throws an InputError where it cannot be parsed. */
export function readScript(files: ProjectFiles, file: string): unknown {
  const exported = new Modules(files).exportsOf(file).get('default')?.();
  const value = unwrapped(exported);
  checkSize(value, files.labelOf(file));
  return value;
}

/** The value of one expression in a page, in which `names` are known. `undefined` for text that is no expression. */
export function readExpression(text: string, names: Map<string, Binding>): unknown {
  let node: t.Expression;
  try {
    node = parseExpression(text, { plugins: ['jsx'] });
  } catch {
    return undefined;
  }
  // A file that is required stands for its own address.
  const load = (name: string): unknown => ({ default: name, required: name });
  return evaluate(node, { file: '', names, load, budget: { steps: 2000 } }) ?? null;
}
