/**
 * `{ ...base, ...more }` for code that runs for every file or page. In Node 20 an object that starts with a spread and then
 * gains a key gets a hidden class of its own: it is ten times as slow to make, and slows down all code that reads it.
 */
export function merged<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
