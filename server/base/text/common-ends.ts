// The editor's script imports this too.

/** How many items two lists or strings share at their start, and how many of the rest at their end. */
export function commonEnds<Item>(one: ArrayLike<Item>, other: ArrayLike<Item>): { head: number; tail: number } {
  const most = Math.min(one.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < most && one[head] === other[head]) head++;
  while (head + tail < most && one[one.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  return { head, tail };
}
