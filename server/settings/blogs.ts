import * as v from 'valibot';
import { groupOr, off, recordOf, sitePath, text } from './values.ts';

const blog = v.object(
  {
    title: v.optional(text),
    description: v.optional(text),
    /** Where its list stands. The default is the folder's name. */
    path: v.optional(sitePath),
    /** Keeps its posts out of the main list and the site's feeds. */
    separate: off,
  },
  '`title:`, `description:`, `path:` and `separate:` lines',
);

export const BLOG_KEYS = Object.keys(blog.entries);

/** By sub-folder of the posts. */
export const blogsSetting = v.optional(
  recordOf(
    groupOr((title) => ({ title }), blog),
    'a group for each sub-folder, such as `notes: {title: Notes}`',
  ),
);
