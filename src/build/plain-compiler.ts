// Each of the compiler's functions is behind two getters. This form of its module reads them once, and keeps the values.

export const compilerPath = /syntax[\\/]compiler\.ts$/;

export const plainCompilerSource = `import { ts as published } from "@ts-morph/common";
export const ts = { ...published };
export const Kind = ts.SyntaxKind;`;
