import { placeOrder, type Order } from "./orders.js";
import { CardError } from "./payments.js";

/** Places an order, and returns what to tell the customer. */
export function checkout(order: Order): string {
  try {
    placeOrder(order);
    return "Thank you for your order.";
  } catch (e) {
    if (!(e instanceof Error)) throw e;
    if (e.message.includes("out of stock")) return "Sorry, that is sold out.";
    if (e instanceof CardError) return `Please use another card: this one is ${e.code}.`;
    return "Something went wrong.";
  }
}
