// How far some code has come: the rethrows that keep their error, and the checks that see through a wrap.

export type CheckKind = "class" | "guard" | "code" | "name" | "message" | "identity";

export interface CodeState {
  rethrows: { total: number; keepError: number };
  checks: Record<CheckKind, { total: number; seeThrough: number }>;
}

export function emptyState(): CodeState {
  const none = (): CodeState["checks"][CheckKind] => ({ total: 0, seeThrough: 0 });
  return {
    rethrows: { total: 0, keepError: 0 },
    checks: { class: none(), guard: none(), code: none(), name: none(), message: none(), identity: none() },
  };
}
