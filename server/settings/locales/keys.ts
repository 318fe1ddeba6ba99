// Types only, so that the browser's code can import them too.
import type english from './en.json';

type Key = keyof typeof english;
type WithoutEditorPrefix<Prefixed> = Prefixed extends `editor.${infer Name}` ? Name : never;

export type Strings = Record<Exclude<Key, `${'callout' | 'editor'}.${string}`>, string>;
export type EditorStrings = Record<WithoutEditorPrefix<Key>, string>;
