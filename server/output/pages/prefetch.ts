/** Links that lead to no page of ours, or that an app around the site may act on when they are merely fetched. */
const LEFT_ALONE = [
  '[download]',
  '[rel~=nofollow]',
  "[href*='?']",
  ...['logout', 'log-out', 'log_out', 'signout', 'sign-out', 'sign_out'].map((word) => `[href*=${word} i]`),
];

/** Any extension but `html`. The end of `/docs/3.1` is none. */
const FILES = String.raw`/*.((?!html$)[a-zA-Z]\w*)`;

/**
 * Speculation rules, by which a browser fetches a page while the pointer rests on its link. They stand in the page,
 * since an export has no headers, and are the same for every site, so that the policy can allow them by one hash.
 */
export const PREFETCH_RULES = JSON.stringify({
  prefetch: [
    {
      where: {
        and: [
          { href_matches: '/*' },
          { not: { href_matches: FILES } },
          { selector_matches: `[href^='/']:not(${LEFT_ALONE.join(',')})` },
        ],
      },
      eagerness: 'moderate',
    },
  ],
});
