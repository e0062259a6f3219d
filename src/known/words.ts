// What the words of a text or a name say, for naming a sentinel.
import { names } from "./names.js";

/** They say what kind of thing a name holds, and nothing of the condition. */
export const vagueWords = names(
  "error errors err exception exceptions message messages msg msgs text texts pattern patterns regex regexp regexs regexps re string strings substring substrings fragment fragments marker markers keyword keywords phrase phrases signature signatures indicator indicators list known match matches matched matching needle needles like prefix suffix expected",
);

export const smallWords = names(
  "a an any the is are was be been to of in on at for must should can cannot could not no error failed invalid unable find such",
);

/** After one of these, a function's name says what is true of an error, and the verb is a part of that. */
export const claimingVerbs = names("needs requires lacks exceeds");

/** A word that says what state something is in, and so can be a condition by itself. */
export const stateWord =
  /^\w{2,}[^e]ed$|^\w{4,}(able|ible)$|(erflow|deadlock|timeout)$|^(un|non|dis)(?!i|k$|pl|pa|tr|co)[a-z]{4}|^(abort|cancel|busy|gone|empty|full|stale|taken|broken|forbidden|conflict|duplicate|circular|corrupt|illegal|down|missing|pending|offline|invalid|inactive|incomplete|incorrect|insufficient|transient|temporary|fatal)$/;

/** These make a phrase a statement of what is wrong. */
export const faultWords = names(
  "no not cannot never neither without unable must already too out exists exist bad wrong error failure fail fails failed refusing hang hung limit exceeds requires mismatch violation violates constraint conflicts premature lost reset unknown",
);

export const linkingVerbs = names("is are was were been");
