import { copy } from './clipboard.ts';
import { all, element } from './dom.ts';

const EXTENSIONS: Record<string, string> = {
  javascript: 'js',
  typescript: 'ts',
  python: 'py',
  rust: 'rs',
  ruby: 'rb',
  bash: 'sh',
  shell: 'sh',
  markdown: 'md',
  text: 'txt',
};

/** The code as it stands after the change: without the lines that are marked as removed, and the marks of annotations. */
function codeOf(shown: HTMLElement): string {
  const pre = shown.cloneNode(true) as HTMLElement;
  for (const mark of all('.code-mark', pre)) mark.remove();
  const lines = all('.line:not(.remove)', pre);
  return lines.length > 0
    ? lines.map((line) => line.textContent).join('\n')
    : (pre.textContent ?? '').replace(/\n$/, '');
}

function fileNameOf(pre: HTMLElement): string {
  const title = pre.closest('.code-block')?.querySelector('figcaption')?.textContent ?? '';
  const language = /language-(\w+)/.exec(pre.querySelector('code')?.className ?? '')?.[1] ?? 'txt';
  return /[\w.-]*\.\w+$/.exec(title)?.[0] ?? `code.${EXTENSIONS[language] ?? language}`;
}

export function addCodeButtons(root: ParentNode): void {
  const { copy: copyLabel = '', download = '' } = document.body.dataset;
  for (const pre of all('pre[data-buttons]', root)) {
    const copyButton = element('button', { type: 'button', 'aria-live': 'polite' }, copyLabel);
    copyButton.addEventListener('click', () => copy(codeOf(pre), copyButton));
    const downloadButton = element('button', { type: 'button' }, download);
    downloadButton.addEventListener('click', () => {
      const href = URL.createObjectURL(new Blob([`${codeOf(pre)}\n`], { type: 'application/octet-stream' }));
      element('a', { href, download: fileNameOf(pre) }).click();
    });
    const box = element('div', { class: 'code-tools' });
    pre.replaceWith(box);
    box.append(pre, element('div', {}, copyButton, downloadButton));
  }
}
