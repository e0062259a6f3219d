// As much of ESLint's interface as the plugin uses, so that its types need no particular linter.

import type { RuleName } from "../../transforms/rules.js";

interface Position {
  line: number;
  column: number;
}

type Fixer = () => { range: [number, number]; text: string };

export interface RuleContext {
  id: string;
  cwd: string;
  filename: string;
  physicalFilename?: string;
  sourceCode: { text: string };
  report(problem: {
    loc: { start: Position; end: Position };
    messageId: string;
    data: Record<string, string>;
    fix?: Fixer;
    suggest?: { messageId: string; fix: Fixer }[];
  }): void;
}

export interface Rule {
  meta: {
    type: "suggestion" | "problem";
    docs: { description: string; recommended: boolean };
    fixable?: "code";
    hasSuggestions: boolean;
    schema: [];
    messages: Record<string, string>;
  };
  create(context: RuleContext): Record<string, () => void>;
}

export interface Plugin {
  meta: { name: string; version: string };
  rules: Record<RuleName | "left" | "configured", Rule>;
  configs: Record<"recommended" | "vet", Config>;
}

export interface Config {
  name: string;
  plugins: Record<string, Plugin>;
  rules: Record<string, "error" | "warn" | "off">;
}
