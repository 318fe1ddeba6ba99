import fc from 'fast-check';
import { parseYaml, parseYamlAsWritten } from '../../server/base/text/yaml.ts';
import { readPlainHeader } from '../../server/content/header/plain-header.ts';

test('whatever the short way reads, the YAML parser reads the same', () => {
  const pieces = fc.constantFrom(
    ...'a Tea 茶 é true Null no e1 3.10 2025-01-02 : # " \' \\ [ ] { } , - & * ! | > % @ ? ~ <<'.split(' '),
    ' ',
    '  ',
    '\t',
    '\u00A0',
    '\u0085',
    ': ',
    '\n',
  );
  const value = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  const line = fc.tuple(
    fc.constantFrom('title', 'tags', 'a-b', 'True', 'constructor'),
    fc.constantFrom('_', '"_"', "'_'", '[_]', 'a_', '[a, b_]'),
    value,
  );
  let read = 0;
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const header = lines.map(([key, form, text]) => `${key}: ${form.replace('_', () => text)}\n`).join('');
    const plain = readPlainHeader(header);
    if (!plain) return;
    read++;
    expect([parseYaml(header, 1e5), parseYamlAsWritten(header, 1e5)]).toEqual([plain.typed, plain.written]);
  });
  fc.assert(property, { seed: 20261221, numRuns: 20_000 });
  expect(read).toBeGreaterThan(2000);
});
