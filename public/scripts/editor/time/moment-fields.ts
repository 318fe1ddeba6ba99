import { element } from '../../dom.ts';
import { filled, labelled, words } from '../page.ts';
import {
  isSameOnSiteClock,
  momentAt,
  momentInWords,
  type WallClock,
  waitInWords,
  writersZoneName,
} from './writers-zone.ts';

/** The inputs for a date and a time, with the name of the zone that they are in. */
export class MomentFields {
  readonly day = element('input', { type: 'date', min: '1000-01-01', max: '9999-12-31', 'aria-describedby': '_zone' });
  readonly time = element('input', { type: 'time', 'aria-describedby': '_zone' });
  readonly zoneRow = element(
    'div',
    { class: 'zone-row' },
    element('p', { class: 'field-hint', id: '_zone' }, filled(words.timeZone, writersZoneName())),
  );
  readonly element = element(
    'div',
    {},
    element('div', { class: 'field-row' }, labelled(words.date, this.day), labelled(words.time, this.time)),
    this.zoneRow,
  );

  show({ day, time }: WallClock): void {
    this.day.value = day;
    this.time.value = time;
  }

  /** `undefined` with no date, and while either is half typed. */
  moment(): number | undefined {
    const isWhole = this.day.value !== '' && this.day.validity.valid && this.time.validity.valid;
    return isWhole ? momentAt({ day: this.day.value, time: this.time.value }) : undefined;
  }
}

/** Says when a scheduled post appears: for the writer, and on the site's clock where that differs. */
export function scheduleInWords(moment: number, now: number, siteZone: string): HTMLElement[] {
  const when = `${momentInWords(moment)} (${waitInWords(moment - now)})`;
  const sentence = element('b', {}, filled(words.appearsLater, when));
  if (isSameOnSiteClock(moment, siteZone)) return [sentence];
  return [sentence, element('small', {}, filled(words.siteTime, momentInWords(moment, siteZone)))];
}
