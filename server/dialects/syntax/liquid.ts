// Liquid, bounded in work and in size. It reads no file by itself: every include goes through the translation.

import {
  Context,
  type Emitter,
  isTruthy,
  Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
} from 'liquidjs';
import { groupBy } from '../../base/group-by.ts';
import { LIMITS } from '../../base/limits.ts';
import { InputError, isRecord, messageOf } from '../../base/problem.ts';
import { shorten } from '../../base/text/shorten.ts';
import type { Call, Translation } from '../project/translation.ts';
import { foreignContent } from './components.ts';

/** What a tag of the dialect's own gives. `inner` has been rendered. */
export type TagHandler = (call: { args: string; inner: string; run: LiquidRun; scope: Context }) => string;

export interface LiquidOptions {
  tags: Record<string, TagHandler>;
  /** Those that have an end tag. */
  blocks?: Record<string, TagHandler>;
  filters?: Record<string, (...values: never[]) => unknown>;
  timezone?: string;
}

const OWN_TAGS = new Set(
  `assign capture endcapture if elsif else endif unless endunless case when endcase for endfor break continue cycle
  increment decrement tablerow endtablerow raw endraw comment endcomment liquid echo`.split(/\s+/),
);
const TAG =
  /\{%-?\s*(raw|comment)\s*-?%\}[\s\S]*?(?:\{%-?\s*end\1\s*-?%\}|$)|\{%(-?)\s*([\w-]+)((?:[^%]|%(?!\})){0,5000}?)(-?)%\}/g;
const LONGEST_CPU_MICROSECONDS = 20e6;
const CALL = 'flatleaf_call';
const BLOCK = 'flatleaf_block';

const ECHO = 'flatleaf_echo';
/** `{{ expression }}`, or what must stay as it is written. */
const OUTPUT =
  /\{%-?\s*(raw|comment)\s*-?%\}[\s\S]*?(?:\{%-?\s*end\1\s*-?%\}|$)|\{%(?:[^%]|%(?!\})){0,5000}%\}|\{\{(-?)((?:[^}%]|%(?!\})|\}(?!\})){0,5000}?)(-?)\}\}/g;

const runs = new WeakMap<object, LiquidRun>();

function callOf(name: string, args: string, inner: string | undefined): Call {
  const pairs = [...args.matchAll(/([\w-]+)\s*[=:]\s*(?:"([^"]*)"|'([^']*)'|([^\s,]+))/g)];
  const attributes = Object.fromEntries(pairs.map(([, key, double, single, bare]) => [key, double ?? single ?? bare]));
  const [, double, single, bare] = /^\s*(?:"([^"]*)"|'([^']*)'|([^\s=:]+)(?!\S))/.exec(args) ?? [];
  return { name, written: ` ${name}`, value: double ?? single ?? bare, attributes, inner };
}

/** Every tag that is not Liquid's own is renamed to one of two, so that no name can stop the parser. */
class CallTag extends Tag {
  private readonly templates: Template[] | undefined;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    if (token.name === CALL) return;
    const templates: Template[] = [];
    const stream = parser.parseStream(rest);
    stream.on(`tag:end${BLOCK}`, () => stream.stop()).on('template', (template: Template) => templates.push(template));
    stream.start();
    this.templates = templates;
  }

  *render(scope: Context, emitter: Emitter): Generator<unknown, void, string> {
    const inner = this.templates && (yield this.liquid.renderer.renderTemplates(this.templates, scope));
    emitter.write(runs.get(scope.globals)?.answer(this.token.args, inner, scope) ?? '');
  }
}

/** Stands for `{{ }}`. It is parsed only when it is run, so a bad expression can blank itself and not its page. */
class EchoTag extends Tag {
  render(scope: Context, emitter: Emitter): void {
    emitter.write(runs.get(scope.globals)?.output(this.token.args, scope) ?? '');
  }
}

/** LiquidJS keeps an item only where the condition is `true` itself, and Ruby wherever it is neither false nor nil. */
function whereExpression(
  this: { context: Context; liquid: Liquid },
  items: unknown,
  name: string,
  condition: string,
): unknown[] {
  const { context, liquid } = this;
  return (Array.isArray(items) ? items : []).filter((item) => {
    runs.get(context.globals)?.countStep();
    context.push({ [name]: item });
    const value: unknown = liquid.evalValueSync(condition, context);
    context.pop();
    return isTruthy(value, context);
  });
}

/** LiquidJS tells two equal dates apart, and Jekyll groups by each value's text. */
function groupByProperty(this: { context: Context }, items: unknown, property: string): object[] {
  const nameOf = (item: unknown): unknown =>
    isRecord(item) ? this.context.spawn(item).getSync(property.split('.')) : undefined;
  const groups = groupBy(Array.isArray(items) ? items : [], (item) => JSON.stringify(nameOf(item)) ?? '');
  return Array.from(groups.values(), (group) => ({ name: nameOf(group[0]), items: group, size: group.length }));
}

export class LiquidEngine {
  readonly engine: Liquid;
  readonly options: LiquidOptions;

  constructor(options: LiquidOptions) {
    this.options = options;
    this.engine = new Liquid({
      templates: {},
      relativeReference: false,
      ownPropertyOnly: true,
      jekyllWhere: true,
      timezoneOffset: options.timezone ?? 0,
      locale: 'en-US',
      parseLimit: 2 * LIMITS.fileBytes,
    });
    for (const name of [CALL, BLOCK]) this.engine.registerTag(name, CallTag);
    this.engine.registerTag(ECHO, EchoTag);
    this.engine.registerFilter('where_exp', whereExpression);
    this.engine.registerFilter('group_by', groupByProperty);
    for (const [name, filter] of Object.entries(options.filters ?? {}))
      this.engine.registerFilter(name, filter as (...values: unknown[]) => unknown);
  }

  /** Throws an InputError for a template that is wrong, or that passes a limit. */
  render(text: string, globals: object, translation: Translation): string {
    if (!/\{[{%]/.test(text)) return text;
    translation.understood('pages with template tags');
    try {
      return new LiquidRun(this, globals, translation).render(text, {});
    } catch (error) {
      const [line] = (isRecord(error) &&
        isRecord(error.token) &&
        (error.token as unknown as TagToken).getPosition?.()) || [1];
      const reason = messageOf(error)
        .split('\n')[0]
        ?.replace(/, line:\d+, col:\d+/g, '')
        .replace(/flatleaf_\w+ ?/g, '');
      throw new InputError(
        `its template tags fail: ${reason?.slice(0, 200)}`,
        'Fix the tag, or put it between {% raw %} and {% endraw %}.',
        line,
      );
    }
  }
}

/** One page's render, with all that it includes. They share one allowance of steps and one of memory. */
export class LiquidRun {
  readonly translation: Translation;
  private readonly liquid: LiquidEngine;
  private readonly globals: object;
  private steps = 0;
  private readonly cpuAtStart = process.cpuUsage();
  private length = 0;

  constructor(liquid: LiquidEngine, globals: object, translation: Translation) {
    this.liquid = liquid;
    this.globals = globals;
    this.translation = translation;
    runs.set(globals, this);
  }

  /** Given a scope, the text shares its variables, with `values` laid over them. */
  render(text: string, values: object, scope?: Context): string {
    const { engine } = this.liquid;
    const templates = engine.parse(this.withCallsRenamed(text));
    const options = { globals: this.globals, sync: true, memoryLimit: 10 * LIMITS.fileBytes };
    const context = scope ?? new Context(values, engine.options, options, { liquid: engine });
    // LiquidJS asks this before each tag, and would look at the clock.
    context.renderLimit.check = () => this.countStep();
    scope?.push(values);
    try {
      return String(engine.renderSync(templates, context));
    } finally {
      scope?.pop();
    }
  }

  countStep(): void {
    if (++this.steps > LIMITS.templateSteps) throw new Error(`it takes more than ${LIMITS.templateSteps} steps`);
    // One step may sort a long list. The processor's time, unlike the clock's, stands still while others have it.
    const isTooSlow = this.steps % 100 === 0 && process.cpuUsage(this.cpuAtStart).user > LONGEST_CPU_MICROSECONDS;
    if (isTooSlow) throw new Error('it takes too long');
  }

  evaluate(expression: string, scope: Context): unknown {
    return this.liquid.engine.evalValueSync(expression, scope);
  }

  output(expression: string, scope: Context): unknown {
    try {
      return expression.trim() === '' ? '' : this.evaluate(expression, scope);
    } catch (error) {
      // A limit ends the page, wherever it is passed.
      if (/limit exceeded|^it takes/.test(messageOf(error))) throw error;
      const hint = 'Fix it, or put it between {% raw %} and {% endraw %} to show it as it is.';
      this.translation.warn(
        `the expression \`${shorten(expression.trim(), 60)}\` cannot be read, so it shows nothing`,
        hint,
        expression.trim(),
      );
      return '';
    }
  }

  answer(written: string, inner: string | undefined, scope: Context): string {
    const [, name = '', args = ''] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(written) ?? [];
    const { tags, blocks = {} } = this.liquid.options;
    const table = inner === undefined ? tags : blocks;
    const handler = Object.hasOwn(table, name) ? table[name] : undefined;
    const text =
      handler?.({ args, inner: inner ?? '', run: this, scope }) ?? this.foreign('the tag', name, args, inner);
    this.length += text.length;
    if (this.length > 10 * LIMITS.fileBytes) throw new Error('it grows too large');
    return text;
  }

  foreign(kind: string, name: string, args: string, inner?: string): string {
    return foreignContent(kind, callOf(name, args, inner), this.translation);
  }

  private withCallsRenamed(text: string): string {
    const ended = new Set([...text.matchAll(/\{%-?\s*end([\w-]+)/g)].map(([, name]) => name));
    const renamed = text.replace(TAG, (whole, verbatim, left, name: string, args, right) => {
      if (verbatim || OWN_TAGS.has(name)) return whole;
      if (name.startsWith('end')) return `{%${left} end${BLOCK} ${right}%}`;
      return `{%${left} ${ended.has(name) ? BLOCK : CALL} ${name}${args}${right}%}`;
    });
    return renamed.replace(OUTPUT, (whole, _verbatim, left, expression?: string, right = '') =>
      expression === undefined ? whole : `{%${left} ${ECHO} ${expression} ${right}%}`,
    );
  }
}
