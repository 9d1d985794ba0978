import type { TypeScript } from "./tslab";

/** The variables that a cell declares, and its statements that call a function named validate…. */
export function readParameterCell(source: string): { names: string[]; validations: string[] } {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the parser loads slowly, and only --param needs it
  const ts = require("@tslab/typescript-for-tslab") as typeof TypeScript;
  const { statements } = ts.createSourceFile("cell.ts", source, ts.ScriptTarget.ES2022, true);

  const namesIn = (node: TypeScript.Node): string[] => {
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
    if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return node.elements.flatMap(namesIn);
    if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) return namesIn(node.name);
    return ts.isIdentifier(node) ? [node.text] : [];
  };
  const validates = (node: TypeScript.Node): boolean => {
    if (ts.isCallExpression(node)) return /(^|\.)validate\w*$/.test(node.expression.getText());
    const isWrapper = ts.isExpressionStatement(node) || ts.isAwaitExpression(node) || ts.isVoidExpression(node);
    return isWrapper && validates(node.expression);
  };
  return { names: statements.flatMap(namesIn), validations: statements.filter(validates).map((s) => s.getText()) };
}
