// How the loggers whose set-up errmod reads are made and called. test/libraries checks each against its package.
import { names } from "./names.js";

export const logLevels = names("fatal error warn info debug trace verbose log");

/** Where a package that logs through pino is set up. */
export interface PinoSetUp {
  from: string;
  /** Fits the path of the call that sets it up. */
  calls: RegExp;
  /** The keys under which that call has pino's options, outermost first. An absent key is passed over. */
  under: string[];
}

export const pinoSetUps: PinoSetUp[] = [
  { from: "pino", calls: /^(\.pino)?$/, under: [] },
  { from: "pino-http", calls: /^(\.pinoHttp)?$/, under: [] },
  { from: "fastify", calls: /^(\.fastify)?$/, under: ["logger"] },
  { from: "nestjs-pino", calls: /^\.LoggerModule\.forRoot(Async)?$/, under: ["useFactory", "pinoHttp"] },
];

/** What has pino as its `log`, in Fastify and with pino-http. */
export const logOwners = names("req request reply fastify app server");

/** The formats of winston that write a line, and of those, the ones that print an Error in the metadata as `{}`. */
export const printingFormats = names("json simple logstash printf prettyPrint cli");
export const jsonFormats = names("json simple logstash");

/** Those that leave such an Error as it is. */
export const passingFormats = names("timestamp label ms errors splat colorize uncolorize align padLevels");

/** The fields that winston takes out of the metadata. */
export const winstonFields = names("message stack cause");
