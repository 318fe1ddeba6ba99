/** Site generators differ in what they make of a heading's punctuation and case. This is what their ids have in common. */
export function looseId(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
