const KB = 1024;
const MB = 1024 * KB;

/** Stated for users in content/docs/limits.md. */
export const LIMITS = {
  fileBytes: 4 * MB,
  headerBytes: 64 * KB,
  nesting: 100,
  includeDepth: 10,
  includeBytes: 256 * KB,
  /** For one page's Liquid. Steps and not time, so that a busy machine gives the same page. */
  templateSteps: 1_000_000,
  /** For one call of a plugin. */
  pluginMs: 20_000,
  highlightBytes: 100 * KB,
  highlightLineLength: 2000,
  inlineRun: 8000,
  attributes: 100,
  formulaBytes: 16 * KB,
  formulaHtmlBytes: 1 * MB,
  renderedBytes: 16 * MB,
  outlineHeadings: 2000,
  problemsAPage: 1000,
  queryLength: 200,
  imagePixels: 120e6,
  /** The most that GitHub sends. */
  webhookBytes: 25 * MB,
  uploadBytes: 20 * MB,
  /** A file in an older version is held whole while it is sent. */
  versionFileBytes: 50 * MB,
  versionsLoaded: 8,
  audiencesLoaded: 32,
  mcpRequestBytes: 64 * KB,
  /** In characters. Clients cut an answer short from about 25,000 tokens. */
  mcpAnswerLength: 40_000,
  responseCacheBytes: 64 * MB,
  bodyCacheBytes: 32 * MB,
  resultCacheBytes: 8 * MB,
  imageCacheBytes: 16 * MB,
  diskCacheBytes: 2048 * MB,
} as const;

export function formatBytes(bytes: number): string {
  if (bytes < KB) return `${bytes} bytes`;
  return bytes < MB ? `${+(bytes / KB).toFixed(1)} KB` : `${+(bytes / MB).toFixed(1)} MB`;
}
