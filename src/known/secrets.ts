// How code speaks of secrets, and which errors hold or quote their input. Words are those of a name, or two joined.
import { names } from "./names.js";

export const secretWords = names(
  "secret secrets password passwords passwd pgpassword passphrase credential credentials decrypt decrypted plaintext privatekey apikey accesskey token tokens accesstoken authtoken clientsecret authorization presigned signedurl signeduri dsn connectionstring connectionurl connectionuri databaseurl databaseuri dburl dburi redisurl redisuri mongourl mongouri mongodburl mongodburi postgresurl postgresuri",
);

/** Addresses that often have a user and a password in them. */
export const loginWords = names("proxy remote");

export const redactingWords = names(
  "redact redacted redactor redaction scrub scrubbed scrubber mask masked sanitize sanitized sanitizer sanitise sanitised sanitiser censor censored obfuscate obfuscated anonymize anonymized anonymise anonymised secret secrets",
);

export const replacingMethods = names("replace replaceAll replaceString");

/** Why one of these failed can tell an attacker about the key or the text. */
export const decryptingCalls = names("decrypt unwrapKey privateDecrypt publicDecrypt createDecipheriv");

/** Messages that are vague so as to give nothing away, and the ends of more. */
export const vagueTexts = [
  "internal error",
  "internal server error",
  "something went wrong",
  "an internal error occurred",
  "an unexpected error occurred",
];
export const vaguePhrases = [
  "invalid credentials",
  "incorrect credentials",
  "wrong credentials",
  "bad credentials",
  "name or password",
  "mail or password",
  "login or password",
];

export type Input = "text" | "URL" | "command";

const commands =
  "exec execSync execAsync execFile execFileSync execFileAsync execCommand spawn spawnSync spawnAsync execa execaSync execaCommand execaCommandSync";

/** Calls whose message quotes what they were given. A name after a dot is that of any object's method. */
export const quoting: { input: Input; calls: ReadonlySet<string> }[] = [
  {
    input: "URL",
    calls: names(
      "URL fetch urlParse parseUrl parseURL gitUrlParse parseGitUrl .urlParse .parseUrl .parseURL",
    ),
  },
  { input: "text", calls: names("atob .parse .load") },
  {
    input: "command",
    calls: names(`${commands} .${commands.replaceAll(" ", " .")}`),
  },
];
