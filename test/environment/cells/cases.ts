// What a cell must do wherever it runs: in the kernel, and in the site's worker. The cases of a table run one after
// another among the same variables.
type Case<Expected> = [name: string, cells: string[], expected: Expected];

/** No cell fails, and the last shows this text. */
export const VARIABLE_CASES: Case<string>[] = [
  ["shorthand", ["const theta = 1", "({ theta })"], "{ theta: 1 }"],
  ["shorthand in a function", ["const a1 = 2", "const make = () => ({ a1 })", "make()"], "{ a1: 2 }"],
  ["shorthand of a shadowing parameter", ["const a2 = 2", "((a2: number) => ({ a2 }))(3)"], "{ a2: 3 }"],
  ["shorthand of a function and a class", ["function f() {}\nclass K {}", "Object.keys({ f, K })"], "[ 'f', 'K' ]"],
  ["shorthand of a Greek name", ["const θ = 4", "({ θ })"], "{ 'θ': 4 }"],
  [
    "names that begin with two underscores",
    ['import * as __ma from "movable-antenna"; const __ten = 10, ___one = 1', "__ma.toDb(__ten) + ___one"],
    "11",
  ],
  ["assignment by shorthand", ["let u = 0", "({ u } = { u: 1 })", "u"], "1"],
  ["assignment by shorthand with a default", ["let v = 0", "({ v = 7 } = {} as { v?: number })", "v"], "7"],
  [
    "assignment by nested patterns",
    ["let p = 0, r = {}", "[{ p, ...r }] = [{ p: 1, s: 2 }]", "[p, r]"],
    "[ 1, { s: 2 } ]",
  ],
  ["assignment in a for-of head", ["let w = 0", "for ({ w } of [{ w: 5 }]);", "w"], "5"],
  ["a renaming pattern", ["const o = { gain: 8 }", "const { gain: g } = o", "g"], "8"],
  ["a renaming parameter", ["const os = [{ n: 8 }]", "os.map(({ n: m }) => m)"], "[ 8 ]"],
  ["a function that reads a later assignment", ["let n = 0\nconst get = () => n", "n = 5", "get()"], "5"],
  ["a function that writes a variable", ["let c = 0, d = c + 1\nfunction up() { c += d }", "c = 10; up()", "c"], "11"],
  ["a destructured let", ["let { e, h = e } = { e: 1, h: undefined }\nconst sum = () => e + h", "e = 4", "sum()"], "5"],
  ["a let after an await", ["let late = await Promise.resolve(3)", "late++", "late"], "4"],
  ["a declaration run twice", ["const twice = 1", "const twice = 2", "twice"], "2"],
  ["an enum", ["enum E { A, B }", "({ E }).E.B"], "1"],
  ["a var that starts with an underscore", ["var _x = 1\nconst getX = () => _x", "_x = 2", "getX()"], "2"],
  ["for await", ["let total = 0\nfor await (const x of [1, 2]) total += x", "total"], "3"],
  ["a redeclared const", ["const N = 4; const getN = () => N", "const N = 8", "getN()"], "8"],
  ["a const redeclared as a let", ["const M = 4; const getM = () => M", "let M = 8", "M++", "getM()"], "9"],
  [
    "a redeclared pattern",
    ["const [k1, { k2 }] = [1, { k2: 2 }]; const ks = () => k1 + k2", "const k2 = 5", "ks()"],
    "6",
  ],
  [
    "a redeclared function",
    ["function one() { return 1 }\nconst call = () => one()", "function one() { return 2 }", "call()"],
    "2",
  ],
  ["a redeclared class", ["class C { v = 1 }\nconst build = () => new C().v", "class C { v = 2 }", "build()"], "2"],
  [
    "a redeclared enum",
    ["enum F { A = 1, B }\nconst keys = () => Object.keys(F)", "enum F { C = 5 }", "keys()"],
    "[ '5', 'C' ]",
  ],
  [
    "a redeclared import",
    [
      'import { toBroadside as turn } from "movable-antenna"; const turned = () => turn(12)',
      'import { primeFactors as turn } from "movable-antenna"',
      "turned()",
    ],
    "[ 2, 2, 3 ]",
  ],
  [
    "an import redeclared as a const",
    [
      'import { range } from "movable-antenna"; const ranged = () => range(1, 2)',
      "const range = (a: number, b: number) => a + b",
      "ranged()",
    ],
    "3",
  ],
  ["a whole module", ['import * as library from "movable-antenna"', "library.primeFactors(6)"], "[ 2, 3 ]"],
  [
    "a dynamic import",
    ['const { primeFactors: factors } = await import("movable-antenna")', "factors(10)"],
    "[ 2, 5 ]",
  ],
  ["a var in a for", ["for (var i = 0, limit = 3; i < limit; i++);", "1", "[i, limit]"], "[ 3, 3 ]"],
  [
    "a var in a for, over an earlier const",
    ['const j = "old"; const getJ = () => j', "for (var j = 0; j < 2; j++);", "[j + 1, getJ()]"],
    "[ 3, 2 ]",
  ],
  [
    "a var in for-of and for-in",
    ["for (var [item] of [[7]]); for (var key in { z: 1 });", "[item, key]"],
    "[ 7, 'z' ]",
  ],
  [
    "a var in any block",
    [
      "if (Date.now()) { var v1 = 1 }\ntry { var v2 = 2 } finally {}\nswitch (1) { case 1: var v3 = 3 }\ndo var v4 = 4; while (false)",
      "v1 + v2 + v3 + v4",
    ],
    "10",
  ],
  [
    "a var that is never reached",
    ["var skipped = 1", "if (!Date.now()) { var skipped = 2, never = 3 }", "[skipped, never]"],
    "[ 1, undefined ]",
  ],
  [
    "a var in a function",
    ["const inner = 1", "(() => { if (inner === undefined) { var inner = 2 } return inner })() + inner"],
    "3",
  ],
  ["a let with no value", ["let blank = 1", "let blank: number", "[blank]"], "[ undefined ]"],
  [
    "a block's own const",
    ["const own = 1", "{ const own = 2; }\nfor (const own of [3]);\ntry { throw 4 } catch (own) {}", "own"],
    "1",
  ],
  [
    "a function that is used before it stands",
    ["const early = hoisted()\nfunction hoisted() { return 5 }", "early"],
    "5",
  ],
  ["a class that uses itself", ["class Node1 { static first = new Node1(); n = 1 }", "Node1.first.n"], "1"],
  [
    "the names of functions",
    ["const arrow = () => 1, Anonymous = class {}", "[arrow.name, Anonymous.name]"],
    "[ 'arrow', 'Anonymous' ]",
  ],
  [
    "the text of a function",
    ["const scale = 2", "const scaled = (x) => x * scale + x", "String(scaled)"],
    "'(x) => x * scale + x'",
  ],
  ["a name that is also a global's", ["const Map = 3, escape = 4", "Map + escape + new globalThis.Map().size"], "7"],
  [
    "a label and a key with a variable's name",
    ["const outer = 1", "outer: for (;;) break outer;\n({ outer: outer + 1 }).outer"],
    "2",
  ],
  ["eval", ['const seen = 6; eval("seen + 1")'], "7"],
  ["an exported const", ["export default 1\nconst plain = 2", "plain"], "2"],
  ["an object as the cell", ["{ gain: 8 }"], "{ gain: 8 }"],
  ["an object as the last line", ["const gain = 8\n{ gain, 'a b': 1 }"], "{ gain: 8, 'a b': 1 }"],
  ["an object over several lines", ["const gain = 8;\n{\n  ...{ gain },\n  n: 1,\n}; // done"], "{ gain: 8, n: 1 }"],
  [
    "a closing block",
    ["let count = 0\n{ count++ }", "if (count)\n{ count }", "{ again: for (;;) { count++; break again } }", "count"],
    "2",
  ],
  ["an enum whose body has its own line", ["const enum Side\n{ Left, Right }", "Side.Right"], "1"],
  [
    "an interface whose head has two lines",
    ["interface Base {}\ninterface Wide\n  extends Base\n{ n: number }", "1"],
    "1",
  ],
  ["a function whose body has its own line", ["function hollow()\n{}", "hollow.name"], "'hollow'"],
  ["a class whose body has its own line", ["class Plain\n{ n }", "new Plain()"], "Plain { n: undefined }"],
  ["a loop whose body has its own line", ["let laps = 0\nwhile (laps++ < 2)\n{ laps }", "laps"], "3"],
  ["a block that looks like an object", ["let like = 0\n{ like = 1 }", "{ if (like) { like++ } }", "like"], "2"],
  [
    "an object after a type",
    ["const some = 4 as number\ntype Some = number\n{ some, half: some! / 2 }"],
    "{ some: 4, half: 2 }",
  ],
  ["an object that starts with a method", ["{ f() { return 1 }, n: 2 }"], "{ f: [Function: f], n: 2 }"],
  ["a value before types", ["7\ninterface After {}\ntype Last = After"], "7"],
  ["the lines around an interface", ["const apart = [5]\ninterface Between {}\n[0].length + apart[0]"], "6"],
  [
    "the lines around a type and its import",
    ['let minus = 5\nimport type { Beam } from "movable-antenna"\ntype B = Beam;\n-1', "minus"],
    "5",
  ],
  ["the lines around a cast", ["const cast = [5] as number[]\n[0].length", "cast"], "[ 5 ]"],
  ["a sum that goes on after a cast", ["const goesOn = 1 as number\n+ 2", "goesOn"], "3"],
  [
    "the members around a modifier",
    ['class Fields { a = 1\n private ["b"] = 2 }', "new Fields()"],
    "Fields { a: 1, b: 2 }",
  ],
  [
    "a namespace of types",
    ["namespace Shapes { export interface Line {} }\ndeclare namespace Far { const n: 1 }\n8"],
    "8",
  ],
  [
    "an enum in two parts",
    ["enum Parts { Z }", "enum Parts { A }\nenum Parts { B = 1 }", "Object.values(Parts)"],
    "[ 'A', 'B', 0, 1 ]",
  ],
  [
    "an enum of computed text",
    ['enum Text1 { A = "a" + "b", B = A, C = 1 + 1 }', "Text1"],
    "{ '2': 'C', A: 'ab', B: 'ab', C: 2 }",
  ],
  ["a cast between return and its value", ["function five() { return <number>\n 5 }", "five()"], "5"],
  ["a var below its use", ["lim = 5; var lim; lim"], "5"],
  ["a bare var of an earlier cell's name", ["var again = 1", "var again: number", "again"], "1"],
  [
    "an import below its use",
    ['const six = below(6)\nimport { primeFactors as below } from "movable-antenna"', "six"],
    "[ 2, 3 ]",
  ],
  [
    "the this of a plain call",
    ["function who(_?) { return this === globalThis }", "[who(), (who)(), who?.(), who``, { who }.who()]"],
    "[ true, true, true, true, false ]",
  ],
  [
    "a call at the start of a line",
    ["let calls = 0\nconst bump = () => ++calls\nbump()\nif (calls) bump()\nbump()"],
    "3",
  ],
  ["a native function under a new name", ["const copy = structuredClone; copy([1])"], "[ 1 ]"],
  [
    "use strict",
    [
      '// A comment\n"use strict"\nfunction self1() { return this }\nlet froze; try { (Object.freeze([1]) as any)[0] = 2 } catch (e) { froze = e.name }\n;[self1(), froze, eval("froze")]',
    ],
    "[ undefined, 'TypeError', 'TypeError' ]",
  ],
  [
    "a name that a later cell declares",
    ["declare const ahead: number\nconst peek = () => typeof ahead + ahead", "const ahead = 1", "peek()"],
    "'number1'",
  ],
  [
    "a let before its line",
    [
      "const touch = () => { zone = 1 }\nlet caught; try { touch() } catch (e) { caught = e.name }\nlet zone = 0; caught",
    ],
    "'ReferenceError'",
  ],
  [
    "a switch on a name that it declares anew",
    ["const pick = 1; let picked", "switch (pick) { case 1: const pick = 2; picked = pick }", "picked"],
    "2",
  ],
  ["the name of a default", ["const { fallback = () => 1 } = {} as any", "fallback.name"], "'fallback'"],
  ["a function in a block", ["if (Date.now()) { function inBlock() { return 9 } }", "// @ts-ignore\ninBlock()"], "9"],
  ["a function in a block beside a const", ["const beside = 1", "{ function beside() {} }", "beside"], "1"],
];

/** Cells before the last may fail. */
export const AFTER_FAILURE_CASES: Case<string>[] = [
  ["a variable set before a throw", ['const before = [1, 2]; throw new Error("stop")', "before.length"], "2"],
  [
    "one set before a failed check",
    [
      'import { check } from "movable-antenna"; const measured = 7; check("It is 8", measured, { equals: 8 })',
      "check.name + measured",
    ],
    "'check7'",
  ],
  ["one set before a throw after an await", ["let awaited = await Promise.resolve(3); throw 1", "awaited"], "3"],
  ["the first of two declarators", ['const first = 1, second = JSON.parse("{")', "first"], "1"],
  [
    "a function and a class",
    ["class Kept { v = 2 }; throw 1; function below() { return 3 }", "new Kept().v * below()"],
    "6",
  ],
  [
    "the new value of a redeclared variable",
    ["const fresh = 1", 'const fresh = "new"; throw 1', "fresh.toUpperCase()"],
    "'NEW'",
  ],
  [
    "the earlier value of one not reached",
    ["const kept = 1", 'const kept: string = JSON.parse("{")', "kept.toFixed(1)"],
    "'1.0'",
  ],
  ["a loop's var", ["for (var step = 0; ; step++) if (step === 4) throw 1", "step"], "4"],
];

const COMPLEX = "const z: any = { re: 1, im: 2 }, list: any = [1, 2], real = 3";
const MATHJS =
  'import { complex, dot } from "mathjs"; const S = (im: number) => dot([complex(1, im)], [complex(2, 1)])';

const EXERCISE =
  'import { exercise } from "movable-antenna"; const ex = exercise({ expected: () => 1, cases: [[[1]]], hint: "" })';
const answer = (body: string) => [EXERCISE, `ex.answer((x) => {\n  ${body}\n})`];

/** The last cell's stderr or traceback leads to the fix. */
export const HINT_CASES: Case<RegExp>[] = [
  ["x^2", ["const x = 3\nx^2"], /Hint \(line 2\).*x \*\* 2/],
  [
    "a power inside a sum, in a function not yet called",
    ["const hypot = (a: number, b: number) => a ^ 2 + b ^ 2"],
    /\*\*/,
  ],
  ["a power of ten", ["const dB = 20; 10 ^ (dB / 10)"], /\*\*/],
  ["a power of variables", ["const base = 3, n = 4; base^n"], /\*\*/],
  ["a power of fractions", ["const half = 0.5, third = 3; half ^ third"], /\*\*/],
  ["* on what mathjs declares a number", [MATHJS, "S(1) * S(2)"], /complex numbers.*multiply\(a, b\)/],
  ["+ on the same", [MATHJS, "S(1) + S(2)"], /add\(a, b\)/],
  ["* on typed complex numbers", ["const typed = { re: 1, im: 2 }; typed * typed"], /multiply\(a, b\)/],
  ["+ on typed complex numbers", ["const typed = { re: 1, im: 2 }; typed + 1"], /add\(a, b\)/],
  ["- on any", [COMPLEX, "1 - z"], /subtract\(a, b\)/],
  ["a sign on any", [COMPLEX, "-z"], /complex numbers/],
  ["/ on any", [COMPLEX, "z / real"], /divide\(a, b\)/],
  ["** on any", [COMPLEX, "z ** 2"], /pow\(a, b\)/],
  ["-= of a complex number, on a field", [COMPLEX, "const sum = { re: 0 }; sum.re -= z"], /a = subtract\(a, b\)/],
  ["+= of a complex number", [COMPLEX, "let total = 0; for (const term of [z, z]) total += term"], /a = add\(a, b\)/],
  ["* in a loop", [COMPLEX, "let product = 1\nfor (const term of [z]) product = product * term"], /multiply\(a, b\)/],
  [
    "+ of entries in a loop",
    [COMPLEX, "const zs = [z, 1], sums = []; for (const n of [0]) sums.push(zs[n] + zs[n + 1])"],
    /add\(a, b\)/,
  ],
  ["/= on an entry", [COMPLEX, "const w = [z]; w[0] /= 2"], /a = divide\(a, b\)/],
  ["+ in an earlier cell's function", [COMPLEX, "const plus = (a, b) => a + b", "plus(z, z)"], /add\(a, b\)/],
  ["* on an array", [COMPLEX, "list * 2"], /whole array.*map/],
  ["+ on typed arrays", ["[1, 2] + [3]"], /\[\.\.\.a, \.\.\.b\]/],
  ["* on text", ['"-" * 40'], /repeat/],
  ["a negative index", ["[1, 2][-1]"], /at\(-1\)/],
  ["no return", ["const double = (x: number) => { 2 * x }"], /no return/],
  ["no return after a loop", ["function add(xs: number[]) { let s = 0; for (const x of xs) s += x }"], /no return/],
  [
    "no return of a list",
    ["function squares(n: number) { const all = []; while (n--) all.push(Number(n) ** 2) }"],
    /no return/,
  ],
  ["no return of an object", ["[1].map((x) => { gain: x })"], /no return/],
  ["no return of a sum", ["function sumOf(xs: number[]) { xs.reduce((a, b) => a + b, 0) }"], /no return/],
  ["no return from a callback", ["const roots = [4].map((x) => { parseFloat(`${x}`) })"], /no return/],
  ["no return, with the result used", ["function noisy(x: number) { console.log(x) }", "noisy(1) * 2"], /no return/],
  ["no return, with a return type", ["function declared(x: number): number { x + 1 }"], /no return/],
  ["no semicolon before a list", ["const pair = [1, 2]\n[pair, pair]"], /Hint \(line 2\).*semicolon/],
  [
    "no semicolon before a list over several lines",
    ["const made = Math.max(1, 2)\n// Both:\n[\n  made,\n  made,\n]"],
    /Hint \(line 3\).*semicolon/,
  ],
  ["no semicolon, and no error", ["const row = [5, 6]\n[1]"], /semicolon/],
  ["no semicolon after an object", ["const point = { x: 1 }\n[1, 2].length"], /semicolon/],
  ["no semicolon before a parenthesis", ["const eight = 8\n(eight + 1) / 2"], /semicolon/],
  ["a name from a cell not yet run", ["beamFromAbove.gain"], /beamFromAbove.*run that cell first/],
  ["a name whose cell failed before it", ["throw 1; const unreached = 1", "unreached"], /run that cell first/],
  ["an assignment with no declaration", ["undeclared = 5"], /const undeclared =/],
  ["an assignment to a constant", ["const fixed = 1", "fixed = 2"], /'fixed' because it is a constant/],
  ["print", ['print("gain", 8)'], /console\.log/],
  ["len", ["len([1])"], /\.length/],
  ["True", ["const flag = True"], /true, false and null/],
  ["append", ["[1].append(2)"], /push/],
  ["range", ["for (const i of range(3));"], /i < n/],
  ["a loop with no let", ["for(turn = 0; turn < 1; turn++);"], /needs const or let/],
  ["ceil in an answer", answer("return ceil(x[0])"), /Hint.*Write Math\.ceil/],
  ["len in an answer", answer("return len(x)"), /Hint.*\.length/],
  ["append in an answer", answer("x.append(1); return x"), /Hint \(line 2\).*push/],
  ["range in an answer", answer("return range(3)"), /Hint.*i < n/],
  [
    "the library's range in an answer",
    ['import { range } from "movable-antenna"', ...answer("return range(x.length)")],
    /Hint.*i < n/,
  ],
  ["no declaration in an answer", answer("if (x) { ANTENNAS = 8 } return 1"), /Hint.*const ANTENNAS =/],
  ["a named argument", ["Math.max(antennas=8)"], /\{ antennas: 8 \}/],
  ["# on a line", ["# the student's note\n1"], /starts with \/\//],
  ["# after code", ["const commented = 1 #note"], /starts with \/\//],
  ["%%time", ["%%time\n1 + 1"], /console\.time/],
  ["%matplotlib", ["%matplotlib inline"], /magics/],
  ["!ls", ["!ls"], /shell command/],
  ["!ls with a flag", ["!ls -la"], /shell command/],
  ["print with no brackets", ['print "gain"'], /console\.log/],
  ["a docstring", ['"""The gain."""'], /between \/\* and/],
  ["!make", ["!make all"], /shell command/],
  ["!pip", ["!pip install numpy"], /shell command/],
  ["x?", ["Math.max?"], /Shift-Tab/],
  ["?x", ["?Math"], /Shift-Tab/],
  ["def", ["def f(x):\n    return x"], /function f/],
  ["a Python import", ["import numpy as np"], /import \{ name \} from/],
  ["a Python loop", ["for x in [1, 2]:\n    x"], /for \(const x of/],
  ["an f-string", ['f"gain {1}"'], /backticks/],
];

/** The last cell shows this text, and no cell gets a hint. */
export const HONEST_CASES: Case<string>[] = [
  ["XOR of variables", ["const left = 5, right = 3; left ^ right"], "6"],
  ["XOR with a mask", ["0b101 ^ 3"], "6"],
  ["XOR among shifts", ["let state = 5; state ^= state << 2; state ^ 1"], "16"],
  ["XOR that says so", ["5 ^ 3 // XOR"], "6"],
  ["^ in text", ['"x^2" + /^2/.source'], "'x^2^2'"],
  ["+ on text", [COMPLEX, 'let label = "x = "; label += list; label + list + real'], "'x = 1,21,23'"],
  ["+ on dates and big integers", ["[+new Date(5) - (new Date(2) as any), 2n * 3n + 1n]"], "[ 3, 7n ]"],
  ["a count that starts undefined", ["const counts: any = {}; counts.a = counts.a + 1 || 1"], "1"],
  [
    "operands that are read once",
    ["let reads = 0; const box = { get v() { return ++reads }, set v(_) {} }; box.v += box.v + box.v; reads"],
    "3",
  ],
  [
    "arithmetic in loops, with a recursion and no semicolons",
    [
      "function tree(n: number): number {\n  let s = 1\n  for (let k = n - 1; k >= 0; k--)\n    s += tree(k) + tree(k) * -k\n  do s++; while (s < n - 1)\n  return s\n}\ntree(3)",
    ],
    // t(0) = 2, t(1) = 2 + t(0) = 4, t(2) = 2 + 0·t(1) + t(0) = 4, and t(3) counts from 1 − t(2) + t(0) up to 2.
    "2",
  ],
  [
    "a procedure",
    ["const log = []; function note(x: number) { log.push(x) }\nnote(1); [2].forEach((x) => { note(x) }); log"],
    "[ 1, 2 ]",
  ],
  [
    "a procedure that drops a number",
    [
      "const heap = []; const add = (x: number) => heap.push(x)",
      "function fill(): void { add(1) }",
      "function more() { add(2) }\nfunction quietly() { const n = add(3) }\nfill(); more(); quietly(); heap",
    ],
    "[ 1, 2, 3 ]",
  ],
  [
    "a busy wait",
    ["function spin(): void { let s = 0; for (let i = 0; i < 9; i++) s += i }\n[spin()]"],
    "[ undefined ]",
  ],
  ["a look-up that finds nothing", ["const find = (k: string) => ({} as any)[k]; find('a') * 2 || 1"], "1"],
  [
    "+= on text in an object",
    [
      COMPLEX,
      'const report = { text: "" }, key = "text"; report.text += z; for (const _ of [1]) report[key] += z; report.text.length',
    ],
    "30",
  ],
  ["a blank to fill in", ["const attempt = (x: number) => {\n  // your code\n};\n[attempt(1)]"], "[ undefined ]"],
  [
    "a list after a block, a head or an import",
    ['import { primeFactors } from "movable-antenna"\n[1].length\nif (primeFactors)\n[2].length\nfunction g() {}\n[3]'],
    "[ 3 ]",
  ],
  ["an indented index", ["const grid = [[1, 2]];\ngrid\n  [0]\n  [1]"], "2"],
  ["an index signature", ["interface Table {\n  n: number\n  [key: string]: number\n}\n1"], "1"],
  ["a private field", ["class Counter { #n = 1; next() { return this.#n + 1 } }\nnew Counter().next()"], "2"],
  ["a negation", ["const ls = false", "!ls"], "true"],
  ["a print of one's own", ["const print = (x: number) => x + 1", "print(1)"], "2"],
  ["a display of one's own", ["function display(x: number) { return -x }", "display(1)"], "-1"],
];

/** The last cell fails, and no hint but this one is given. */
export const PLAIN_FAILURE_CASES: Case<RegExp>[] = [
  ["a lambda with a type", ["const phase = (lambda: number) => nowhere / lambda; phase(1)"], /No cell that has run/],
  ["an if with an object", ["if (Date.now()) nowhere({ a: 1 })"], /No cell that has run/],
  ["a negated name", ["!nowhere"], /No cell that has run/],
  ["a private field beside a fault", ["class P {\n  #n = 1\n}\n/* this and\nthat or not so */ const = 2"], /^$/],
  ["bad JSON", ['const or = 1\nJSON.parse("{" + or)'], /^$/],
  ["a call of a number", ["const uncallable: any = 1", "uncallable()"], /^$/],
  ["the result of forEach", ["[1].forEach(Number).length"], /^$/],
];

export const hintsIn = (text: string) => (text.match(/^Hint.*/gm) ?? []).join("\n");
