import type { Kind } from "./syntax/bindings";

/**
 * Holds one variable, under its own name. A value is an own property, which stays when the name is declared again: the
 * engine is fast on an object only while it loses no property. Until then, or for an import, the prototype answers.
 */
type Box = Record<string, unknown>;

/** The variables that cells share. One that is declared again keeps its value until the new declaration has run. */
export class Variables {
  private readonly boxes = new Map<string, Box>();
  private readonly kinds = new Map<string, Kind>();
  /** Names that functions use although no cell has declared them yet. */
  readonly awaited = new Set<string>();

  /** All of them as the properties of one object, which is slow but knows constants and undeclared names. */
  readonly checked: object = new Proxy(Object.create(null) as object, {
    has: (_, name: string) => this.kinds.has(name),
    get: (_, name) => (typeof name === "string" ? this.holderOf(name)[name] : undefined),
    set: (_, name: string, value) => {
      if (isConstant(this.kinds.get(name))) throw new TypeError(`Cannot assign to '${name}' because it is a constant.`);
      return Reflect.set(this.holderOf(name), name, value);
    },
    deleteProperty: () => false,
  });

  kindOf(name: string): Kind | undefined {
    return this.kinds.get(name);
  }

  boxOf(name: string): Box {
    const known = this.boxes.get(name);
    if (known) return known;
    const box = Object.create({}) as Box;
    this.boxes.set(name, box);
    this.intercept(name, () => {
      if (!this.kinds.has(name)) throw new ReferenceError(`Cannot access '${name}' before initialization`);
    });
    return box;
  }

  /** Makes a name known. A `var` needs no more. */
  declare(name: string, kind: Kind): void {
    const box = this.boxOf(name);
    this.kinds.set(name, kind);
    if (!this.awaited.delete(name) || name in globalThis) return;
    // The code that has waited for it looks for it there.
    const set = (value: unknown): unknown => (box[name] = value);
    Object.defineProperty(globalThis, name, { get: () => box[name], set, configurable: true });
  }

  store(name: string, value: unknown): void {
    Object.defineProperty(this.boxOf(name), name, { value, writable: true, configurable: true });
  }

  /** Has a variable follow `get`, as an import follows its module's variable, until it is assigned. */
  intercept(name: string, get: () => unknown): void {
    const box = this.boxOf(name);
    const set = (value: unknown): void => {
      if (!this.kinds.has(name)) get();
      this.store(name, value);
    };
    delete box[name];
    Object.defineProperty(Object.getPrototypeOf(box), name, { get, set, configurable: true });
  }

  /** Makes a variable unusable until it is set again. An import is no result, and stays. */
  withdraw(name: string, cellLabel: string): void {
    if ((this.kinds.get(name) ?? "import") === "import") return;
    this.intercept(name, () => {
      throw new ReferenceError(`${name} has no value, because cell ${cellLabel} did not finish. Run that cell again.`);
    });
  }

  private holderOf(name: string): Box {
    if (this.kinds.has(name)) return this.boxOf(name);
    if (name in globalThis) return globalThis;
    throw new ReferenceError(`${name} is not defined`);
  }
}

export function isConstant(kind: Kind | undefined): boolean {
  return kind === "const" || kind === "import";
}
