import type { Kind } from "./bindings";

/** The variables that cells share. A name stays unset from the start of its cell until its declaration has run. */
export class Variables {
  readonly values = Object.create(null) as Record<string, unknown>;
  private readonly kinds = new Map<string, Kind>();
  private readonly unset = new Map<string, { kind: Kind; earlier?: PropertyDescriptor }>();

  kindOf(name: string): Kind | undefined {
    return this.kinds.get(name);
  }

  declare(name: string, kind: Kind): void {
    const earlier = this.kinds.has(name) ? Object.getOwnPropertyDescriptor(this.values, name) : undefined;
    this.unset.set(name, { kind, earlier });
    const get = (): unknown => {
      if (earlier || kind === "var") return earlier?.get ? earlier.get() : earlier?.value;
      throw new ReferenceError(`${name} is not defined`);
    };
    this.define(name, { get, set: (value: unknown) => this.set(name, kind, { value, writable: true }) });
  }

  /** An import follows its module's variable. */
  bind(name: string, get: () => unknown): void {
    this.set(name, "import", { get, set: (value: unknown) => this.define(name, { value, writable: true }) });
  }

  /** Ends a cell. Returns the names that it did not come to set, which are again what they were before it. */
  settle(): string[] {
    const names: string[] = [];
    for (const [name, { kind, earlier }] of [...this.unset]) {
      if (earlier) this.define(name, earlier);
      if (!earlier && kind === "var") this.values[name] = undefined;
      else names.push(name);
    }
    this.unset.clear();
    return names;
  }

  private set(name: string, kind: Kind, descriptor: PropertyDescriptor): void {
    this.unset.delete(name);
    this.kinds.set(name, kind);
    this.define(name, descriptor);
  }

  private define(name: string, descriptor: PropertyDescriptor): void {
    Object.defineProperty(this.values, name, { ...descriptor, configurable: true });
  }
}
