// Seeded programs, cut into cells, with what plain Node prints for each as one script. They pass the kernel's type check.
import vm from "node:vm";
import ts from "typescript";
import { seededRandom } from "../../../src/numerics/random";

export function programs(count: number) {
  return Array.from({ length: count }, (_, i) => {
    const cells = generate(i + 1);
    return { seed: i + 1, cells, printed: printedByNode(cells) };
  });
}

function printedByNode(cells: string[]): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const { outputText } = ts.transpileModule(cells.join("\n;\n"), { compilerOptions });
  let printed = "";
  vm.runInNewContext(outputText, { console: { log: (text) => (printed += `${text}\n`) } });
  return printed;
}

function generate(seed: number): string[] {
  const random = seededRandom(seed);
  const below = (n: number) => Math.floor(random() * n);
  const pick = <T>(list: T[]) => list[below(list.length)];
  let names = 0;
  const fresh = () => `n${seed}_${names++}`;
  // All hold numbers. A function uses only what was declared before it, so every call ends.
  const [readable, writable, functions] = [[], [], []] as string[][];
  const declared = (name: string, ...lists: string[][]) => (lists.forEach((list) => list.push(name)), name);
  const variable = (kind: string) => declared(fresh(), readable, kind === "const" ? [] : writable);
  const print = (value: string) => `console.log(String(${value}))`;

  function number(depth = 2): string {
    if (depth === 0 || readable.length === 0) return below(3) && readable.length ? pick(readable) : `${below(9)}`;
    const [a, b, name, target] = [number(depth - 1), number(depth - 1), pick(readable), pick(writable)];
    const forms = [
      `(${a} ${pick(["+", "-", "*"])} ${b}) % 97`,
      `(${a} > ${b} ? ${a} : -${name})`,
      `({ ${name} }).${name}`,
      `((${name}: number) => ${name} + ${a})(${b})`,
      `(function () { { var ${name}: any = 4 } return ${name} + ${a} })()`,
      `(${a} as number)`,
      `eval("${name}")`,
      ...functions.slice(-2).map((f) => `${f}${pick(["", "?."])}(${a})`),
      ...(target ? [`${target}++`, `(${target} ${pick(["=", "+=", "-=", "||="])} ${a})`] : []),
    ];
    return pick(forms);
  }

  /** Each starts with a word, so that it needs no semicolon before it. */
  function statement(): string {
    const [a, b, kind, own] = [number(), number(1), pick(["const", "let", "var"]), fresh()];
    const [name, target, called] = [pick(readable) ?? own, pick(writable), pick(functions)];
    const bracketed = pick([`[${a}].forEach((x) => ${print("x")})`, `(() => ${print(a)})()`, `\`\${${print(a)}}\``]);
    const aType = pick([
      `interface ${own} { n: number }`,
      `interface ${own}\n  extends Object\n{ n: number }`,
      `type ${own} = number;`,
      `declare const ${own}: 1`,
    ]);
    const forms = [
      () => `${kind} ${variable(kind)}: number = ${a}`,
      () => `${kind} [${variable(kind)}, { k: ${variable(kind)} = 3 }]: any = [${a}, {}]`,
      () => `${kind} ${variable(kind)} = ${b} as any as number\n${bracketed}`,
      () => `${print(b)}\n${aType}\n${bracketed}`,
      () => `${own} = ${a}\nvar ${declared(own, readable, writable)}: number`,
      () => `if (${a} > 3) { var ${own}: any = ${b} }\n${print(own)}`,
      () => `for (var ${own} = 0; ${own} < 2; ${own}++) ${print(`${declared(own, readable)} + ${a}`)}`,
      () => `for (const ${name} of [1, 2]) ${print(`[${name}].map(() => ${name} * 2)`)}`,
      () => `try { throw ${a} } catch (${name}) { ${print(name)} }`,
      () => `switch (${b} as number) { case 0: ${print("0")}; default: let ${own} = 5; ${print(own)} }`,
      () => `${print(`${own}(1)`)}\nfunction ${declared(own, functions)}(x: number): number\n{ return x + ${a} }`,
      () => `const ${declared(own, functions)} = (x: number): number => x - ${b}\n${print(`${own}.name`)}`,
      () =>
        `function ${own}(this: any) { return this === undefined ? 1 : this === globalThis ? 2 : 3 }\n${print(`${own}()`)}`,
      () => `class ${own} { static s: number = ${b}; constructor(public p = ${own}.s) {} }\n${print(`new ${own}().p`)}`,
      () => `${print(a)}\n${pick(["", "const "])}enum ${own}\n{ A, B }`,
      () => `try { (Object.freeze([0]) as any)[0] = 1 } catch (e) { ${print("e.name")} }`,
      () =>
        `try { (() => ${own})() } catch (e) { ${print("e.name")} }\nlet ${declared(own, readable, writable)}: number = ${b}`,
      () => (called ? `${called}(${a})` : print(a)),
      () => (target ? `void ({ ${target} } = { ${target}: ${a} })\nvoid ([${target}] = [${target} + 1])` : print(a)),
    ];
    return pick(forms)();
  }

  const opening = below(3) === 0 ? '"use strict"\n' : "";
  const line = () => statement() + pick(["\n", "\n", ";\n"]);
  const cells = Array.from({ length: 3 }, () => opening + Array.from({ length: 2 + below(5) }, line).join(""));
  return [...cells, print(`[${readable}]`)];
}
