import { createRenderer, type RendererOptions } from '../../server/index.ts';

export function render(text: string, options: RendererOptions = {}) {
  return createRenderer({ highlight: false, ...options }).render(text);
}

export async function html(text: string, options: RendererOptions = {}) {
  return (await render(text, options)).html.trim();
}
