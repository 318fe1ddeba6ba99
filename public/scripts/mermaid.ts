import mermaid from 'mermaid';
import { messageOf } from '../../server/base/problem.ts';
import { all, element } from './dom.ts';
import { isDark, onThemeChange } from './theme.ts';

const drawnDark = new WeakMap<HTMLElement, boolean>();
let made = 0;

async function draw(source: HTMLElement, dark: boolean): Promise<void> {
  if (drawnDark.get(source) === dark) return;
  let shown: HTMLElement;
  try {
    const { svg } = await mermaid.render(`_diagram-${++made}`, source.textContent ?? '');
    shown = element('div', { class: 'diagram' });
    // In its strict mode Mermaid has sanitised this.
    shown.innerHTML = svg;
    source.hidden = true;
  } catch (error) {
    shown = element('p', { class: 'render-error' }, messageOf(error));
  }
  // In the editor the last good picture stays beside the reason, so that the preview does not jump.
  const outdated = shown.matches('.diagram') ? '.diagram, p.render-error' : 'p.render-error';
  while (source.nextElementSibling?.matches(outdated)) source.nextElementSibling.remove();
  source.after(shown);
  drawnDark.set(source, dark);
}

async function drawAll(): Promise<void> {
  const dark = isDark();
  const { fontFamily, backgroundColor } = getComputedStyle(document.body);
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    theme: dark ? 'dark' : 'neutral',
    fontFamily,
    themeVariables: { edgeLabelBackground: backgroundColor },
    gantt: { useWidth: 700 },
  });
  for (const source of all('pre.mermaid')) await draw(source, dark);
}

// Mermaid has one configuration, so a change of theme waits for the drawing under way.
let drawing = drawAll();
const redraw = (): void => {
  drawing = drawing.then(drawAll);
};
onThemeChange(redraw);
document.addEventListener('flatleaf:content', redraw);
