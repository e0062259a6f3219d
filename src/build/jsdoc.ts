import ts from "typescript";

/** The tags of one doc comment. */
type Tags = string[];

/** Returns a function that says a declaration's types in JSDoc: no comment, one, or one for each re-export. */
export function describeTypes(file: ts.SourceFile): (node: ts.Node) => Tags[] {
  const imported = importedTypes(file);

  /** A node's text without comments. JavaScript can't import a type, so its name says where it is from. */
  const print = (node: ts.Node): string =>
    node
      .getText()
      .replace(/^ *(\/\*\*[^]*?\*\/|\/\/.*)\n/gm, "")
      .replace(/(?<![."\w])[A-Z]\w*/g, (name) => imported.get(name) ?? name);

  const templates = (node: ts.DeclarationWithTypeParameterChildren): Tags =>
    (node.typeParameters ?? []).map(({ name, constraint, modifiers, default: fallback }) =>
      [
        "@template",
        ...(constraint ? [`{${print(constraint)}}`] : []),
        ...(modifiers ?? []).map(print),
        fallback ? `[${name.text}=${print(fallback)}]` : name.text,
      ].join(" "),
    );

  const parameter = (node: ts.ParameterDeclaration, index: number): Tags => {
    if (!node.type) return [];
    const name = ts.isIdentifier(node.name) ? node.name.text : `parameter${index + 1}`;
    if (name === "this") return [`@this {${print(node.type)}}`];
    const isOptional = node.questionToken ?? node.initializer;
    if (node.dotDotDotToken && ts.isArrayTypeNode(node.type)) {
      return [`@param {...${print(node.type.elementType)}} ${name}`];
    }
    return [`@param {${print(node.type)}} ${isOptional ? `[${name}]` : name}`];
  };

  const signature = (node: ts.SignatureDeclaration): Tags => [
    ...templates(node),
    ...node.parameters.flatMap(parameter),
    ...(node.type ? [`@returns {${print(node.type)}}`] : []),
  ];

  const tagsOf = (node: ts.Node): Tags => {
    if (ts.isTypeAliasDeclaration(node)) {
      return [...templates(node), `@typedef {${print(node.type)}} ${node.name.text}`];
    }
    if (ts.isInterfaceDeclaration(node)) {
      const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types.map(print));
      const body = ["{", ...node.members.map((member) => `  ${print(member)}`), "}"].join("\n");
      return [...templates(node), `@typedef {${[...bases, body].join(" & ")}} ${node.name.text}`];
    }
    if (ts.isClassDeclaration(node)) return templates(node);
    if (isDeclaredField(node)) return [];
    // JavaScript has no `declare` for a field, so the base class is said to have it.
    if (ts.isExpressionWithTypeArguments(node) && ts.isClassDeclaration(node.parent.parent)) {
      const fields = node.parent.parent.members.filter(isDeclaredField);
      if (fields.length === 0) return [];
      const members = fields.map((field) => print(field).replace("declare ", "  "));
      return [[`@type {new (...args: unknown[]) => ${print(node)} & {`, ...members, "}}"].join("\n")];
    }
    if (ts.isFunctionDeclaration(node)) {
      if (!node.body) return [];
      const overloads = overloadsOf(node);
      if (overloads.length <= 1) return signature(overloads[0] ?? node);
      const calls = overloads.map((overload) => print(overload).replace(/^[^(<]*/, "  "));
      return [["@type {{", ...calls, "}}"].join("\n")];
    }
    if (ts.isClassElement(node) && ts.isFunctionLike(node)) return signature(node);
    const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    if (declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) {
      const { type, initializer } = declaration;
      const stated = type ?? (initializer && ts.isAsExpression(initializer) ? initializer.type : undefined);
      if (stated && !ts.isConstTypeReference(stated)) return [`@type {${print(stated)}}`];
    }
    return [];
  };

  return (node) => {
    if (ts.isExportDeclaration(node)) return reexportedTypes(node);
    const tags = tagsOf(node);
    return tags.length > 0 ? [tags] : [];
  };
}

/** The signatures that callers see in place of the function's own. */
export function overloadsOf(node: ts.FunctionDeclaration): ts.FunctionDeclaration[] {
  const functions = node.getSourceFile().statements.filter(ts.isFunctionDeclaration);
  return functions.filter(({ name, body }) => !body && name?.text === node.name?.text);
}

function isDeclaredField(node: ts.Node): boolean {
  return (
    ts.isPropertyDeclaration(node) && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) !== 0
  );
}

/** By local name, how a doc comment refers to each type that the file imports. */
function importedTypes(file: ts.SourceFile): Map<string, string> {
  const types = new Map<string, string>();
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    if (!bindings || !ts.isNamedImports(bindings)) continue;
    for (const element of bindings.elements.filter(ts.isTypeOnlyImportDeclaration)) {
      const { name, propertyName = name } = element;
      types.set(name.text, `import(${moduleSpecifier.getText()}).${propertyName.text}`);
    }
  }
  return types;
}

function reexportedTypes({ isTypeOnly, exportClause, moduleSpecifier }: ts.ExportDeclaration): Tags[] {
  if (!isTypeOnly || !moduleSpecifier || !exportClause || !ts.isNamedExports(exportClause)) return [];
  return exportClause.elements.map(({ name, propertyName = name }) => [
    `@typedef {import(${moduleSpecifier.getText()}).${propertyName.text}} ${name.text}`,
  ]);
}
