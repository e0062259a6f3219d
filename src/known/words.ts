// What the words of a text or a name say, for naming a sentinel.
import { names } from "./names.js";

/** They say what kind of thing a name holds, and nothing of the condition. */
export const vagueWords = names(
  "error errors err exception exceptions message messages msg msgs text texts pattern patterns regex regexp regexs regexps re string strings substring substrings fragment fragments marker markers keyword keywords phrase phrases signature signatures indicator indicators list known match matches matched matching needle needles like",
);

export const smallWords = names(
  "a an the is are was be been to of in on at for must should can cannot could not no error failed invalid unable find such",
);

/** A word that says what state something is in, and so can be a condition by itself. */
export const stateWord =
  /(ed|ing|ble|less|out|ort|flow|lock|cancel)$|^(un|in|non|dis|off)[a-z]{4}|^(busy|gone|empty|full|stale|taken|broken|forbidden|conflict|duplicate|quota|circular|corrupt|illegal|down)$/;
