// What errmod knows of one file, as plain data. Each expression, declaration and type is a term. Local names are
// resolved, and so are the tests that have been decided at each point. What another file declares is only named.
// Layout, comments, parentheses, destructuring and the two module systems leave no trace.

export interface FileFacts {
  kind: "file";
  path: string;
  isTypeScript: boolean;
  isDeclarations: boolean;
  /** In the order in which they end, so that a term's parts stand right before it. */
  terms: Term[];
  lineStarts: readonly number[];
  calls: Call[];
  classes: Structure[];
  exports: Map<string, Term>;
  /** The interfaces and aliases that it exports. A value may have the same name. */
  types: Map<string, Term>;
  /** The value of `module.exports`. */
  whole?: Term;
  /** The modules of its `export *`. */
  stars: Import[];
  /** By an "if", the value of a `case`, and a `switch` for its `default`. */
  forks: Map<Term, Fork>;
  /** The ids that each list of statements starts with and stops before, in the order in which they end. */
  blocks: [start: number, end: number][];
}

/** The terms from `start` run if a test holds, and those from `middle` up to `end` if it does not. */
export interface Fork {
  start: number;
  middle: number;
  end: number;
  /** The outcome of an `if` with which control does not get past it. */
  exitsIf?: boolean;
  /** It is an `else if`, or stands bare in another `if`. */
  isInner?: boolean;
}

/** A run of a file's terms, which ends with `id`. Each term is one, with its parts. */
export type Code = Pick<Placed, "file" | "first" | "id">;

export interface Placed {
  file: FileFacts;
  /** Its place among the file's terms, and that of the first of its parts. */
  id: number;
  first: number;
  /** Where it starts in the text, for a report. */
  position: number;
  parent: Term | undefined;
  /** The last test that its function has decided by the time that it runs. */
  guard: Guard | undefined;
  /** The type that it is asserted to have. `!` is the form "present". */
  cast?: Term;
}

export interface Guard {
  test: Term;
  holds: boolean;
  earlier: Guard | undefined;
}

export type Term =
  | Literal
  | Pattern
  | Template
  | Name
  | Self
  | Member
  | Element
  | Call
  | Unary
  | Binary
  | Assignment
  | Choice
  | List
  | Import
  | Variable
  | Func
  | Structure
  | Entry
  | Switch
  | Catch
  | Block
  | Type;

export type TermOf<Kind extends Term["kind"]> = Extract<Term, { kind: Kind }>;

/** `null` stands for `undefined` too. */
export interface Literal extends Placed {
  kind: "literal";
  value: string | number | bigint | boolean | null;
  /** It is `null` itself. */
  isNull?: boolean;
}

export interface Pattern extends Placed {
  kind: "pattern";
  source: string;
  flags: string;
}

export interface Template extends Placed {
  kind: "template";
  parts: (string | Term)[];
}

/** A global has no variable. */
export interface Name extends Placed {
  kind: "name";
  name: string;
  variable: Variable | undefined;
}

export interface Self extends Placed {
  kind: "self";
  name: "this" | "super" | "new.target" | "import.meta";
}

export interface Member extends Placed {
  kind: "member";
  object: Term;
  name: string;
  isOptional: boolean;
}

/** `object[key]`, where the key is no literal. */
export interface Element extends Placed {
  kind: "element";
  object: Term;
  key: Term;
}

/** A tagged template is a call too. */
export interface Call extends Placed {
  kind: "call";
  callee: Term;
  args: Term[];
  typeArgs: Term[];
  isNew: boolean;
  /** A comment tells bundlers that it has no effects. */
  isPure: boolean;
}

/** An operator, or a statement that takes one value. "while" is the test of any loop, and "of" its list. */
export interface Unary extends Placed {
  kind: "unary";
  operator:
    | ("!" | "typeof" | "await" | "yield" | "..." | "delete" | "~" | "+" | "-" | "++" | "--")
    | ("throw" | "return" | "if" | "while" | "of" | "await of" | "export" | "@");
  operand: Term;
}

export interface Binary extends Placed {
  kind: "binary";
  operator: string;
  left: Term;
  right: Term;
}

export interface Assignment extends Placed {
  kind: "assignment";
  operator: string;
  target: Term;
  value: Term;
}

export interface Choice extends Placed {
  kind: "choice";
  test: Term;
  whenTrue: Term;
  whenFalse: Term;
}

export interface List extends Placed {
  kind: "list";
  elements: Term[];
}

/** A whole module. `import { a } from "m"` and `const { a } = require("m")` both give a variable its member. */
export interface Import extends Placed {
  kind: "import";
  specifier: string;
  isRequired: boolean;
  /** It is an `export type`. */
  isForTypes: boolean;
}

/** Anything that has a name in a scope. A pattern is a variable named "", whose members go to its own. */
export interface Variable extends Placed {
  kind: "variable";
  name: string;
  role: "variable" | "parameter" | "caught" | "type";
  initial: Term | undefined;
  /** The default of a parameter, or of a part of a pattern. */
  fallback: Term | undefined;
  /** The list whose elements a loop gives it. */
  list: Term | undefined;
  /** What it is declared as. For a type: what it stands for, or its constraint. */
  type: Term | undefined;
  /** The same from a doc comment, in JavaScript. */
  documented: Term | undefined;
  /** Where it is read or written, types aside. */
  uses: Name[];
  isReassigned: boolean;
  isOptional: boolean;
  isRest: boolean;
  isExported: boolean;
}

/** A function, or without a body its signature. */
export interface Func extends Placed {
  kind: "function";
  /** Its own name, if it has one. */
  name: string | undefined;
  parameters: Variable[];
  results: Term[];
  type: Term | undefined;
  hasBody: boolean;
  isArrow: boolean;
  isAsync: boolean;
  isGenerator: boolean;
}

export interface Structure extends Placed {
  kind: "structure";
  form: "class" | "object" | "interface" | "enum" | "namespace";
  name: string | undefined;
  /** What it extends. */
  bases: Term[];
  implemented: Term[];
  entries: Entry[];
}

export interface Entry extends Placed {
  kind: "entry";
  /** A "parameter" is a field that a constructor's parameter declares. */
  role: "field" | "parameter" | "method" | "constructor" | "get" | "set" | "spread" | "index";
  name: string | undefined;
  /** A computed name. */
  key: Term | undefined;
  value: Term | undefined;
  type: Term | undefined;
  isOptional: boolean;
  modifiers: readonly string[];
}

/** The head of a `switch`: the value that it goes by, and those of its cases. */
export interface Switch extends Placed {
  kind: "switch";
  value: Term;
  cases: Term[];
}

/** A `catch` clause. Its parts are its own code. */
export interface Catch extends Placed {
  kind: "catch";
  tried: Block;
  variable: Variable | undefined;
}

/** Some code that has no value that errmod follows. A "try" has a `catch` clause. */
export interface Block extends Placed {
  kind: "block";
  role: "try" | "loop" | "markup" | "other";
}

/** The type of an object is a Structure, and that of a function a Func. "anything" is `unknown`. */
export interface Type extends Placed {
  kind: "type";
  form:
    | ("string" | "boolean" | "primitive" | "nullish" | "any" | "anything" | "unread" | "const" | "present")
    | (
        "union" | "intersection" | "array" | "tuple" | "rest" | "predicate" | "keyof" | "typeof" | "reference"
      );
  /** What a reference names. */
  name: Term | undefined;
  parts: Term[];
}
