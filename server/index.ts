export type { LogEvent } from './base/log.ts';
export type { Problem } from './base/problem.ts';
export { createSite, type Site } from './http/create-site.ts';
export type { SiteOptions } from './live/options.ts';
export type { Rendered } from './markdown/pipeline.ts';
export { toMarkdown } from './markdown/to-markdown.ts';
export type { FullPostRecord, PostRecord } from './output/api/records.ts';
export { createRenderer, type Renderer, type RendererOptions } from './output/rendering/renderer.ts';
export type { Plugin, PluginContext } from './settings/plugins/plugin.ts';
