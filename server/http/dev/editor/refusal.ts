import { InputError } from '../../../base/problem.ts';

/** A request of the editor that is not carried out. `details` go to the page with the message. */
export class Refusal extends InputError {
  readonly status: number;
  readonly details: object;

  constructor(status: number, message: string, hint: string, details: object = {}) {
    super(message, hint);
    this.status = status;
    this.details = details;
  }
}
