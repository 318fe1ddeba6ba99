import type { HeaderForm } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { filled, words } from '../page.ts';
import { MomentFields, scheduleInWords } from './moment-fields.ts';
import { dayInWords, wallClockAt, withWritersOffset } from './writers-zone.ts';

/** The date's part of the form for the front matter. */
export class DateField {
  private readonly when = new MomentFields();
  private readonly output = element('output');
  readonly element = element('div', {}, this.when.element, this.output);
  private readonly form: HeaderForm;
  private isChanged = false;

  constructor(form: HeaderForm) {
    this.form = form;
    const { date } = form;
    // A day with no time is the same day for everyone, and would slip in another zone.
    if (date) this.when.show(date.hasTime ? wallClockAt(date.time) : { day: date.day, time: '' });
    this.explain(date?.time);
    this.when.element.addEventListener('input', () => {
      this.isChanged = true;
      // A time alone cannot be stored, and with no date a scheduled post might appear at once.
      this.when.day.required = this.when.time.value !== '' || form.timing === 'waiting';
      this.explain(this.when.moment());
    });
  }

  /** For the front matter. A date that was not touched stays as it is written. */
  value(): string {
    if (!this.isChanged) return this.form.fields.date;
    const moment = this.when.moment();
    return moment === undefined ? '' : withWritersOffset(moment);
  }

  /** A new date can take a published post off the site, or put a scheduled one on it. */
  private explain(moment: number | undefined): void {
    const { timing, siteZone } = this.form;
    const now = Date.now();
    this.output.replaceChildren();
    if (moment === undefined || !timing) return;
    if (moment > now) this.output.append(...scheduleInWords(moment, now, siteZone));
    else if (timing === 'waiting' && this.isChanged) {
      const warning = filled(words.appearsPast, dayInWords(wallClockAt(moment).day));
      this.output.append(element('b', { class: 'caution' }, warning));
    }
  }
}
