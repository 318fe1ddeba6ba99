// Every theme has shortcodes of its own for pictures and players. Whatever they are called, their arguments say what they show.

import { attributesHtml } from '../../base/text/escape.ts';
import type { Call } from '../project/translation.ts';
import { videoFrame, youtubeFrame } from './blocks.ts';

const ENDINGS = {
  img: /\.(png|jpe?g|gif|webp|avif|svg)([?#].*)?$/i,
  video: /\.(mp4|m4v|webm|ogv|mov)([?#].*)?$/i,
  audio: /\.(mp3|m4a|ogg|oga|opus|wav|flac|aac)([?#].*)?$/i,
};
const YOUTUBE_URL = /(?:youtu\.be\/|youtube(?:-nocookie)?\.com\/(?:embed\/|shorts\/|watch\?(?:.*&)?v=))([\w-]+)/;
const VIMEO_URL = /vimeo\.com\/(?:video\/)?(\d+)/;
/** These name a picture that only decorates something else. */
const DECORATIONS = /^(icon|poster|background|logo|avatar|thumbnail)$/i;

function embedOf(name: string, id: string | undefined, args: string[], title: string | undefined): string | undefined {
  const idFor = (service: RegExp, url: RegExp): string | undefined =>
    args.map((text) => url.exec(text)?.[1]).find(Boolean) ?? (service.test(name) ? id : undefined);
  const youtube = idFor(/youtube|^yt$/i, YOUTUBE_URL);
  if (youtube) return youtubeFrame(youtube, title);
  const vimeo = idFor(/vimeo/i, VIMEO_URL);
  return vimeo && videoFrame(`https://player.vimeo.com/video/${encodeURIComponent(vimeo)}`, title);
}

/** The HTML for the picture, audio, video or known embed that a call names. */
export function mediaNamedBy({ name, value, values = [], attributes = {} }: Call): string | undefined {
  const pairs = Object.entries(attributes).filter((pair): pair is [string, string] => pair[1] !== true);
  const named = new Map(pairs.map(([key, text]) => [key.toLowerCase(), text]));
  const ofContent = pairs.filter(([key]) => !DECORATIONS.test(key)).map(([, text]) => text);
  const args = [named.get('src'), value, ...values, ...ofContent].filter((text) => text !== undefined);
  const title = named.get('alt') ?? named.get('caption') ?? named.get('title');
  const embed = embedOf(name, named.get('id') ?? named.get('videoid') ?? value, args, title);
  if (embed) return embed;
  const fileOf = (tag: keyof typeof ENDINGS): string | undefined => args.find((text) => ENDINGS[tag].test(text));
  const player = (['video', 'audio'] as const).find(fileOf);
  if (player)
    return `<${player}${attributesHtml({ src: fileOf(player), title, controls: true, preload: 'metadata' })}></${player}>`;
  return fileOf('img') && `<img${attributesHtml({ src: fileOf('img'), alt: title ?? '' })}>`;
}
