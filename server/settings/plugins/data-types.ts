import type { ErrorObject, ValidateFunction } from 'ajv';
import type { TemplateFunction } from 'eta';
import { memoise } from '../../base/memo.ts';
import { loadLibrary } from '../../base/package.ts';
import { createEta } from '../../base/text/templates.ts';

export interface DataType {
  /** The JSON Schema of one record. */
  schema: Record<string, unknown>;
  /** Eta templates by shortcode name. Each gets `it.records` and `it.attributes`; `<%= %>` escapes. */
  components?: Record<string, string>;
}

export interface CompiledType {
  /** What is wrong with a record, each naming its field; empty for a good one. */
  faultsOf(record: unknown): string[];
  components: Map<string, (data: object) => string>;
}

function describe({ instancePath, keyword, params, message }: ErrorObject): string {
  const field = [...instancePath.split('/'), params.missingProperty, params.additionalProperty]
    .filter(Boolean)
    .join('.');
  if (keyword === 'required') return `\`${field}\` is missing`;
  if (keyword === 'additionalProperties') return `\`${field}\` is not a known field`;
  const fault = keyword === 'enum' ? `must be one of ${params.allowedValues.join(', ')}` : message;
  return `${field ? `\`${field}\`` : 'the record'} ${fault}`;
}

/** Throws where the schema or a template is malformed. */
export const compileDataType = memoise((type: DataType): CompiledType => {
  const dialect = String(type.schema.$schema).includes('2020-12') ? 'ajv/dist/2020.js' : 'ajv';
  const Ajv = loadLibrary<{ default: typeof import('ajv').Ajv }>(dialect).default;
  const validate: ValidateFunction = new Ajv({ allErrors: true, strict: false, validateFormats: false }).compile(
    type.schema,
  );
  const eta = createEta();
  const renderWith = (template: TemplateFunction) => (data: object) => eta.render(template, data);
  return {
    faultsOf: (record) => (validate(record) ? [] : (validate.errors ?? []).map(describe)),
    components: new Map(
      Object.entries(type.components ?? {}).map(([name, source]) => [name, renderWith(eta.compile(source))]),
    ),
  };
});
