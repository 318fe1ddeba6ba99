/**
 * A table whose hidden values are absent. Whether a picture is hidden may take a parse of the pages that name it, so
 * that is asked at each look-up, and not of every value at the start.
 */
export class VisibleMap<Value> {
  private readonly all: Map<string, Value>;
  private readonly isVisible: (value: Value) => boolean;

  constructor(all: Map<string, Value>, isVisible: (value: Value) => boolean = () => true) {
    this.all = all;
    this.isVisible = isVisible;
  }

  get(key: string): Value | undefined {
    const value = this.all.get(key);
    return value !== undefined && this.isVisible(value) ? value : undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  values(): Value[] {
    return [...this.all.values()].filter(this.isVisible);
  }

  /** With the hidden ones. Only for choosing which keys to `get`: nothing from here may go into a response. */
  unchecked(): ReadonlyMap<string, Value> {
    return this.all;
  }
}
