import { extensionOf } from '../../base/file-names.ts';
import { attributesHtml } from '../../base/text/escape.ts';
import type { Command, Plugin, PluginContext } from '../../settings/plugins/plugin.ts';
import { subjectOf, textOf } from '../command-syntax.ts';

const VIDEO_TYPES: Record<string, string> = { m4v: 'mp4', ogv: 'ogg', mov: 'quicktime', mkv: 'x-matroska' };

/** Pixels go in an attribute, which lets the browser reserve the space. Other lengths need a style. */
function sizeOf(command: Command, context: PluginContext): Record<string, string | undefined> {
  const size: Record<string, string> = {};
  for (const name of ['width', 'height']) {
    const value = textOf(command, name);
    if (value === undefined) continue;
    if (/^\d+(px)?$/.test(value)) size[name] = value.replace('px', '');
    else if (/^([\d.]+(%|[a-z]{1,4})?|auto)$/.test(value))
      size.style = `${size.style ?? ''}${name}:${value}${/\d$/.test(value) ? 'px' : ''};`;
    else
      context.warn(
        `\`${name}=${value}\` is not a length, so it was left out`,
        'Write a number of pixels, or a length such as 50%.',
      );
  }
  return size;
}

function addressOf(command: Command, context: PluginContext): string | undefined {
  const subject = subjectOf(command);
  if (subject === undefined) context.warn(`\`${command.name}\` names no file`, `Write {${command.name}: "file name"}.`);
  return subject && context.url(subject);
}

/** `{image: "a.jpg"}` and `{video: "a.mp4"}` */
export const media: Plugin = {
  name: 'media',
  commands: {
    image(command, context) {
      const src = addressOf(command, context);
      const [alt = '', title, classes] = ['alt', 'title', 'class'].map((name) => textOf(command, name));
      return src && `<img${attributesHtml({ src, alt, title, class: classes, ...sizeOf(command, context) })}>`;
    },
    video(command, context) {
      const src = addressOf(command, context);
      if (!src) return undefined;
      const kind = textOf(command, 'type') ?? extensionOf(src.replace(/[?#].*/s, ''));
      const type = kind.includes('/')
        ? kind
        : kind && `video/${Object.hasOwn(VIDEO_TYPES, kind) ? VIDEO_TYPES[kind] : kind}`;
      const muted = command.attributes.unmuted === undefined || command.attributes.unmuted === 'false';
      const player = attributesHtml({
        controls: true,
        muted,
        playsinline: true,
        preload: 'metadata',
        ...sizeOf(command, context),
      });
      return `<video${player}><source${attributesHtml({ src, type: type || undefined })}></video>`;
    },
  },
};
