/** A part of a text, by its offsets. */
export interface Span {
  from: number;
  to: number;
}

/** `spans` are in order. One that starts inside the one before it is ignored. */
export function replaceSpans<Part extends Span>(
  text: string,
  spans: Iterable<Part>,
  replacementOf: (span: Part) => string,
): string {
  let result = '';
  let at = 0;
  for (const span of spans) {
    if (span.from < at) continue;
    result += text.slice(at, span.from) + replacementOf(span);
    at = span.to;
  }
  return result + text.slice(at);
}
