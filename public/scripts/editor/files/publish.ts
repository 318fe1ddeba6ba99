// The dialogs that publish a draft.
import type { EditorView } from '@codemirror/view';
import { messageOf } from '../../../../server/base/problem.ts';
import type { PublishChoice, PublishPlan } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, filled, labelled, part, words } from '../page.ts';
import { relocate, request } from '../server.ts';
import { MomentFields, scheduleInWords } from '../time/moment-fields.ts';
import { dayInWords, offsetAt, wallClockAt, withWritersOffset } from '../time/writers-zone.ts';
import { rewriteOnServer } from './rewrite.ts';
import type { Saving } from './saving.ts';

function outcomeInWords({ outcome, appears, now, day, siteZone }: PublishPlan): HTMLElement[] {
  if (outcome === 'scheduled') return scheduleInWords(appears, now, siteZone);
  if (outcome === 'now') return [element('b', {}, words.appearsNow)];
  const warning = outcome === 'expired' ? words.appearsNever : filled(words.appearsPast, dayInWords(day));
  return [element('b', { class: 'caution' }, warning)];
}

function planInWords(plan: PublishPlan): HTMLElement[] {
  const items = plan.problems.map(({ line, severity, message }) =>
    element('li', { class: severity === 'error' ? 'trouble' : '' }, `${line}: ${message}`),
  );
  const problems = items.length > 0 ? [element('ul', { dir: 'ltr' }, ...items)] : [];
  return [...outcomeInWords(plan), element('code', { dir: 'ltr' }, plan.url), ...problems];
}

class PublishForm {
  private readonly name = element('input', { dir: 'auto' });
  private readonly when = new MomentFields();
  private readonly output = element('output');
  readonly element = element('div', {}, labelled(words.fileName, this.name), this.when.element, this.output);
  /** `undefined` until the writer chooses, which leaves a date that the draft has planned as it is written. */
  private at: string | undefined;
  /** The plan in the dialog, and the `at` that it is for. */
  private shown: { plan: PublishPlan; at: string | undefined } | undefined;
  private latestRequest = 0;

  constructor() {
    const now = element('button', { type: 'button', class: 'button' }, words.now);
    this.when.zoneRow.append(now);
    // An empty date must never count as "now".
    this.when.day.required = true;
    now.addEventListener('click', () => void this.startAt(''));
    this.name.addEventListener('input', () => void this.update());
    this.when.element.addEventListener('input', () => {
      const moment = this.when.moment();
      if (moment !== undefined) this.at = withWritersOffset(moment);
      void this.update();
    });
  }

  /** Fills the fields with what the server makes of `at`. */
  async startAt(at: string | undefined): Promise<void> {
    this.at = at;
    const plan = await this.update();
    if (this.at !== at) return;
    this.name.value ||= plan?.name ?? '';
    this.when.show(wallClockAt(plan?.time ?? Date.now()));
    if (plan) this.output.replaceChildren(...planInWords(plan));
  }

  async submit(): Promise<void> {
    // The time may pass while the dialog is open, and Enter may come before the answer to the last key.
    const isToldOfOutcome = this.shown !== undefined && this.shown.at === this.at;
    const mustWait = isToldOfOutcome ? this.shown?.plan.outcome === 'scheduled' : Boolean(this.at);
    try {
      await relocate('publish', { ...this.choice(), mustWait });
    } catch (error) {
      await this.update();
      throw error;
    }
  }

  labelButton(): void {
    const label = this.shown?.plan.outcome === 'scheduled' ? words.schedule : words.publish;
    this.element.closest('form')?.querySelector('.primary')?.replaceChildren(label);
  }

  private choice(): PublishChoice {
    return { name: this.name.value, at: this.at, offset: offsetAt(Date.now()) };
  }

  private async update(): Promise<PublishPlan | undefined> {
    const number = ++this.latestRequest;
    const choice = this.choice();
    const answer = await request<PublishPlan>('POST', 'publish-plan', choice).catch(messageOf);
    if (number !== this.latestRequest) return undefined;
    if (typeof answer === 'string') {
      this.shown = undefined;
      this.output.replaceChildren(element('span', { class: 'trouble' }, answer));
      return undefined;
    }
    this.shown = { plan: answer, at: choice.at };
    this.output.replaceChildren(...(this.when.moment() === undefined ? [] : planInWords(answer)));
    this.labelButton();
    return answer;
  }
}

export async function publishPost(): Promise<void> {
  const form = new PublishForm();
  await form.startAt(undefined);
  const answer = ask(words.publishQuestion, ['publish', 'cancel'], form.element, () => form.submit());
  form.labelButton();
  await answer;
}

/** A page or a doc stays where it is, and loses the line that hides it. */
export async function publishPage(view: EditorView, saving: Saving): Promise<void> {
  const url = element('code', { dir: 'ltr' }, decodeURI(part<HTMLAnchorElement>('view').pathname));
  const answer = await ask(words.publishPage, ['publish', 'cancel'], element('output', {}, url), () =>
    rewriteOnServer(view, 'POST', 'publish-page'),
  );
  if (answer === 'publish') await saving.save();
}
