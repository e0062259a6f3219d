import { errorf, wrap } from "./errmod/index.js";
import { ErrOnLoan } from "./errmod/sentinels.js";

export class LoanError extends Error {}

function take(title: string): void {
  throw errorf("%s %w", title, ErrOnLoan);
}

export function borrow(title: string): void {
  try {
    take(title);
  } catch (e) {
    throw wrap(new LoanError(`borrow: ${(e as Error).message}`), e);
  }
}

export function renew(card: string): void {
  try {
    JSON.parse(card);
  } catch (e) {
    throw errorf("renew: %w", e);
  }
}
