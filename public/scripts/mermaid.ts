import mermaid from 'mermaid';
import { messageOf } from '../../server/base/problem.ts';
import { all, element } from './dom.ts';
import { isDark, onThemeChange } from './theme.ts';

/** A wide diagram shrinks to this share of its size and then scrolls, since smaller labels cannot be read. */
const LEAST_SCALE = 0.6;

const drawnDark = new WeakMap<HTMLElement, boolean>();
/** The light form of each dark diagram. Printing does not wait for a drawing, so it is made beforehand. */
const forPaper = new WeakMap<Element, Element>();
let made = 0;

async function diagramOf(source: HTMLElement): Promise<HTMLElement> {
  const { svg } = await mermaid.render(`_diagram-${++made}`, source.textContent ?? '');
  const diagram = element('div', { class: 'diagram', tabindex: '0' });
  // In its strict mode Mermaid has sanitised this.
  diagram.innerHTML = svg;
  const width = diagram.querySelector('svg')?.viewBox.baseVal?.width ?? 0;
  diagram.style.setProperty('--least', `${Math.round(width * LEAST_SCALE)}px`);
  return diagram;
}

async function draw(source: HTMLElement, dark: boolean): Promise<void> {
  if (drawnDark.get(source) === dark) return;
  let shown: HTMLElement;
  try {
    shown = await diagramOf(source);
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

async function drawForPaper(source: HTMLElement): Promise<void> {
  const shown = source.nextElementSibling;
  if (!shown?.matches('.diagram') || forPaper.has(shown)) return;
  // A wrong diagram has shown its reason already.
  const light = await diagramOf(source).catch(() => undefined);
  if (!light) return;
  forPaper.set(shown, light);
  shown.setAttribute('data-printable', '');
}

function configure(dark: boolean, edgeLabelBackground: string): void {
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    theme: dark ? 'dark' : 'neutral',
    fontFamily: getComputedStyle(document.body).fontFamily,
    themeVariables: { edgeLabelBackground },
    gantt: { useWidth: 700 },
  });
}

async function drawAll(): Promise<void> {
  const dark = isDark();
  configure(dark, getComputedStyle(document.body).backgroundColor);
  for (const source of all('pre.mermaid')) await draw(source, dark);
  if (!dark) return;
  configure(false, '#fff');
  for (const source of all('pre.mermaid')) await drawForPaper(source);
}

function showForPaper(): void {
  for (const dark of all('.diagram[data-printable]')) {
    const light = forPaper.get(dark);
    if (!light) continue;
    dark.replaceWith(light);
    addEventListener('afterprint', () => light.replaceWith(dark), { once: true });
  }
}

// Mermaid has one configuration, so a change of theme waits for the drawing under way.
let drawing = drawAll();
const redraw = (): void => {
  drawing = drawing.then(drawAll);
};
onThemeChange(redraw);
addEventListener('beforeprint', showForPaper);
document.addEventListener('flatleaf:content', redraw);
