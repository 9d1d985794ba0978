// tslab carries types from cell to cell as the text of a .d.ts file. These functions read and mend that text.
import { type Edited, Edits } from "../cells/syntax/edits";
import { parseFile } from "./parser";
import { ts, type TypeScript } from "./tslab";
import type { CheckedCell } from "./type-advice";
import { PARAMETERS_HEADING } from "./wire";

/** Declarations for each `var` in a loop or a block, which the compiler leaves out. */
export function nestedVars({ file, checker }: CheckedCell): string {
  const isNested = (node: TypeScript.Node): boolean => {
    const statement = ts.findAncestor(node, ({ parent }) => parent === file);
    return statement !== undefined && !ts.isVariableStatement(statement);
  };
  const { NoTruncation, UseFullyQualifiedType } = ts.TypeFormatFlags;
  return [...localsOf(file).values()]
    .filter(({ flags, declarations }) => flags & ts.SymbolFlags.FunctionScopedVariable && declarations?.every(isNested))
    .map((symbol) => {
      const type = checker.getTypeOfSymbolAtLocation(symbol, file);
      return `declare var ${symbol.name}: ${checker.typeToString(type, file, NoTruncation | UseFullyQualifiedType)};\n`;
    })
    .join("");
}

/** The namespaces of earlier cells that this one does not replace, which tslab forgets. */
export function earlierNamespaces({ file }: CheckedCell, earlier: string): string {
  if (!earlier.includes("declare namespace")) return "";
  return parseFile(earlier)
    .statements.filter(
      (node) =>
        ts.isModuleDeclaration(node) && node.flags & ts.NodeFlags.Namespace && !localsOf(file).has(node.name.text),
    )
    .map((node) => `${node.getFullText()}\n`)
    .join("");
}

export function localsOf(file: TypeScript.SourceFile): Map<string, TypeScript.Symbol> {
  return (file as unknown as { locals: Map<string, TypeScript.Symbol> }).locals;
}

/** The latest declarations, but with the earlier ones, or none, for some variables. */
export function withEarlier(latest: string, earlier: string, names: string[]): string {
  if (names.length === 0) return latest;
  const isNamed = ({ name }: Declaration): boolean => name !== undefined && names.includes(name);
  const kept = [...split(latest).filter((entry) => !isNamed(entry)), ...split(earlier).filter(isNamed)];
  return kept.map(({ text }) => `${text}\n`).join("");
}

/** If a cell is the one that `--param` adds, gives each of its variables the type that it had before. */
export function withParameterTypes(source: string, earlier: string): Edited | undefined {
  if (!source.startsWith(PARAMETERS_HEADING)) return undefined;
  const edits = new Edits(source);
  const types = new Map(variablesIn(earlier).map((variable) => [variable.name.getText(), widenedType(variable)]));
  for (const { name, type } of variablesIn(source)) {
    const declared = types.get(name.getText());
    if (declared && !type) edits.replace({ start: name.getStart(), end: name.end }, `${name.getText()}: ${declared}`);
  }
  return edits.apply();
}

/** `const n = 8` has the type 8, but as a parameter it stands for any number. */
function widenedType({ type, initializer }: TypeScript.VariableDeclaration): string | undefined {
  if (!initializer) return type?.getText();
  if (ts.isPropertyAccessExpression(initializer)) return initializer.expression.getText();
  if (ts.isStringLiteralLike(initializer)) return "string";
  const text = initializer.getText();
  return /^(true|false)$/.test(text) ? "boolean" : text.endsWith("n") ? "bigint" : "number";
}

interface Declaration {
  /** Absent for a type or an interface, which needs no code to run. */
  name?: string;
  text: string;
}

/** One declaration for each name. */
function split(declarations: string): Declaration[] {
  return parseFile(declarations).statements.flatMap((statement): Declaration[] => {
    const text = statement.getFullText();
    if (ts.isVariableStatement(statement)) {
      const { declarations: variables } = statement.declarationList;
      const keywords = text.slice(0, variables.pos - statement.pos);
      return variables.map((node) => ({ name: node.name.getText(), text: `${keywords} ${node.getText()};` }));
    }
    if (ts.isImportDeclaration(statement) && statement.importClause) {
      const { name, namedBindings: bindings } = statement.importClause;
      const imports = (local: TypeScript.Identifier, clause: string): Declaration => ({
        name: local.text,
        text: `import ${clause} from ${statement.moduleSpecifier.getText()};`,
      });
      const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
      return [
        ...(name ? [imports(name, name.text)] : []),
        ...(bindings && ts.isNamespaceImport(bindings) ? [imports(bindings.name, bindings.getText())] : []),
        ...named.map((element) => imports(element.name, `{ ${element.getText()} }`)),
      ];
    }
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    return [{ name: isType ? undefined : (statement as TypeScript.DeclarationStatement).name?.getText(), text }];
  });
}

function variablesIn(code: string): TypeScript.VariableDeclaration[] {
  return parseFile(code)
    .statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
}
