/** What the conversion to Markdown uses of a DOM node. The server is compiled without the DOM's types. */
export interface Node {
  nodeName: string;
  textContent: string;
  parentNode: Node;
  previousSibling: Node | null;
  nextSibling: Node | null;
  children: ArrayLike<Node>;
  getAttribute(name: string): string | null;
  hasAttribute(name: string): boolean;
  querySelector(selector: string): Node | null | undefined;
  querySelectorAll(selector: string): ArrayLike<Node>;
}
