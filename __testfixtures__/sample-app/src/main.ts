import { checkout } from "./checkout.js";

console.log("A1", checkout({ id: "A1", item: "kettle", card: "4242424242424242" }));
console.log("A2", checkout({ id: "A2", item: "teapot", card: "4242424242424242" }));
console.log("A3", checkout({ id: "A3", item: "kettle", card: "4000000000000069" }));
