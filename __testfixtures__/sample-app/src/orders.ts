import { charge } from "./payments.js";
import { reserve } from "./stock.js";

export interface Order {
  id: string;
  item: string;
  card: string;
}

export function placeOrder(order: Order): void {
  try {
    reserve(order.item);
    charge(order.card);
  } catch (e) {
    const reason = e instanceof Error ? e.message : String(e);
    throw new Error("order " + order.id + ": " + reason);
  }
}

export function placeAll(orders: Order[]): void {
  const errors: Error[] = [];
  for (const order of orders) {
    try {
      placeOrder(order);
    } catch (e) {
      errors.push(e as Error);
    }
  }
  if (errors.length > 0) throw new Error(errors.map((e) => e.message).join("\n"));
}
