// In a file of its own, since the browser's search uses it and cannot import the parser's types.

/** A heading and the text below it. The text before the first heading has an empty `id`. */
export interface Section {
  id: string;
  heading: string;
  text: string;
}
