const EXIT: Record<string, number> = { crashed: 3 };
const hints = new Map([["crashed", "stand back"]]);
const counts: Record<string, number> = {};

function exitCodeFor(text: string) {
  const lower = text.toLowerCase();
  return lower.includes("crashed") ? 3 : 1;
}

const shout = (text: string) => text.toUpperCase();

attempt("lookups, searches of other fields, and a search elsewhere", () => {
  try {
    fail();
  } catch (e: any) {
    counts[e.message] = (counts[e.message] ?? 0) + 1;
    return [
      EXIT[e.message],
      e.message in EXIT,
      hints.get(e.message),
      exitCodeFor(e.message),
      shout(e.message),
      e.stderr?.includes("no remote"),
      e.errors?.some((part: any) => part.message.includes("unique")),
      e.reason === "closed",
    ];
  }
});
