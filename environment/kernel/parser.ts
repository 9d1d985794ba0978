import type { Parser } from "../cells/syntax/tokens";
import { ts, type TypeScript } from "./tslab";

type ParsedFile = TypeScript.SourceFile & { parseDiagnostics: TypeScript.DiagnosticWithLocation[] };

export function parseFile(code: string): ParsedFile {
  return ts.createSourceFile("cell.ts", code, ts.ScriptTarget.ES2022, true) as ParsedFile;
}

export const parse: Parser = (code) => {
  const { parseDiagnostics, statements } = parseFile(code);
  return parseDiagnostics.length > 0 ? undefined : { endsWithBlock: statements.at(-1)?.kind === ts.SyntaxKind.Block };
};
