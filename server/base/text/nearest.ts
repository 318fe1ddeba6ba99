import { distance } from 'fastest-levenshtein';

/** The candidates that could be what `wanted` meant, best first. */
export function nearest(wanted: string, candidates: Iterable<string>, count = 1): string[] {
  const target = wanted.toLowerCase();
  const tolerance = Math.max(2, Math.floor(target.length / 3));
  const near: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - target.length) > tolerance) continue;
    const cost = distance(target, candidate.toLowerCase());
    if (cost <= tolerance) near.push({ candidate, cost });
  }
  return near
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** A hint that names the nearest candidate, or else `otherwise`. */
export function didYouMean(wanted: string, candidates: Iterable<string>, otherwise: string): string {
  const [best] = nearest(wanted, candidates);
  return best === undefined ? otherwise : `Did you mean \`${best}\`?`;
}

/** One letter is missing, added or wrong, or two are swapped. */
export function isOneSlipAway(typed: string, key: string): boolean {
  if (Math.abs(typed.length - key.length) > 1) return false;
  const cost = distance(typed, key);
  return cost === 1 || (cost === 2 && [...typed].sort().join('') === [...key].sort().join(''));
}
