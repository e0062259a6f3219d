export class CardError extends Error {
  constructor(readonly code: string) {
    super(`card declined (${code})`);
    this.name = "CardError";
  }
}

function authorize(card: string): void {
  if (card.endsWith("0069")) throw new CardError("expired");
}

export function charge(card: string): void {
  try {
    authorize(card);
  } catch (e) {
    throw new Error(`charge card ending in ${card.slice(-4)}: ${(e as Error).message}`);
  }
}
