export const NOT_COMPARED =
  'The pages could not be compared with the old site, so more may be missing. Build it with the old tool, and add --against <that folder>.';
