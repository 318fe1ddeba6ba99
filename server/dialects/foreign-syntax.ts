// For `check` without `--from`: notices syntax that only a dialect reads.
import type { Note } from '../base/problem.ts';
import { fenceTracker } from '../base/text/lines.ts';
import { type DialectName, TOOL_TITLES } from '../settings/dialect-names.ts';
import { articlesOfAllEditions } from '../site/languages/editions.ts';
import type { Snapshot } from '../site/snapshot.ts';

/** Each can hardly be anything else. `unless` names the switch that makes it ours. */
const SIGNS: { dialect: DialectName; pattern: RegExp; unless?: 'indentedTabs' | 'wikiLinks' }[] = [
  { dialect: 'hugo', pattern: /\{\{[<%] ?\/?[a-z][\w-]*/ },
  { dialect: 'mdbook', pattern: /\{\{ ?#(?:include|rustdoc_include|playground)\b/ },
  {
    dialect: 'jekyll',
    pattern: /\{%-? ?(?:highlight|include|link|post_url|raw|comment)\b|\{\{ ?(?:site|page)\.\w+|^\{:toc\}/,
  },
  { dialect: 'mkdocs', pattern: /^\s*--8<--|<\w+ [^<>]{0,200}\bmarkdown>/ },
  { dialect: 'mkdocs', pattern: /^=== "[^"]+"$/, unless: 'indentedTabs' },
  { dialect: 'docusaurus', pattern: /^import .{1,200} from ['"]@(?:theme|site|docusaurus)\/|<TabItem\b|\{\/\* (?!#)/ },
  { dialect: 'vitepress', pattern: /^<<< [@.]|<!-- ?@include:|^<script setup/ },
  { dialect: 'obsidian', pattern: /^%%|%% *$|(?<= )\^[a-z\d]{6}$/ },
  { dialect: 'obsidian', pattern: /!\[\[[^[\]]{1,200}\]\]/, unless: 'wikiLinks' },
];

/** One note for each tool, at the first place where its syntax stands. */
export function foreignSyntaxNotes({ index, config }: Snapshot): Note[] {
  const signs = SIGNS.filter(({ unless }) => !(unless && config.settings.markdown[unless]));
  const found = new Map<DialectName, { file: string; line: number; sample: string; files: Set<string> }>();
  for (const { article } of articlesOfAllEditions(index)) {
    const { label, split } = article.entry;
    const inCode = fenceTracker();
    for (const [i, line] of split.body.split('\n').entries()) {
      const prose = inCode(line) ? '' : line.replace(/(`+)[^`]*\1/g, '');
      for (const { dialect, pattern } of prose ? signs : []) {
        const sample = pattern.exec(prose)?.[0].trim().slice(0, 40);
        if (sample === undefined) continue;
        const first = found.get(dialect) ?? { file: label, line: split.bodyLine + i, sample, files: new Set() };
        first.files.add(label);
        found.set(dialect, first);
      }
    }
  }
  return [...found].map(([dialect, { file, line, sample, files }]) => ({
    file,
    line,
    severity: 'note',
    message: `\`${sample}\` looks like the syntax of ${TOOL_TITLES[dialect]}, which is not read here${files.size > 1 ? ` (${files.size} files have some)` : ''}`,
    hint: `Give the project's own folder and \`--from ${dialect}\` to have it understood.`,
  }));
}
