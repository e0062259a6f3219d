// What each library throws, what it wraps, and what its errors give away. test/libraries runs every row.
import { names } from "../names.js";
import { databases } from "./databases.js";
import { httpClients } from "./http.js";
import { platforms } from "./platforms.js";
import type { Library } from "./rows.js";
import { services } from "./services.js";

export const libraries: Library[] = [...httpClients, ...services, ...databases, ...platforms];

export const libraryGlobals = names("fetch JSON.parse");

/** Names that stand for a package wherever they are imported from, since a project generates its own copy. */
export const generatedExports = new Map([
  ["PrismaClient", "@prisma/client"],
  ["Prisma", "@prisma/client"],
]);

/** They resolve to their client. */
export const connectingMethods = names("connect initialize");

/** They hand their callback a client like their own. */
export const transactionMethods = names("transaction $transaction");
