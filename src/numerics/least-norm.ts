/** An active constraint: the point lies on its boundary. */
interface Constraint<Label> {
  /** Undefined for an equation, which stays active. */
  label: Label | undefined;
  multiplier: number;
  /** Its normal in the orthonormal basis: a column of R in the normals' QR factorisation. */
  column: Float64Array;
}

/** A normal with so little of its length outside the others' span depends on them. */
const DEPENDENT = 1e-15;

/**
 * The point nearest the origin in a polyhedron that is given one half-space at a time, by the dual active-set method of
 * Goldfarb and Idnani (1983). Its length only grows, so it is always a lower bound on the final one. Only orthogonal
 * transformations touch the normals, so nearly parallel ones cost half the digits that normal equations would.
 */
export class LeastNorm<Label> {
  readonly point: Float64Array;
  /** The active set. */
  readonly supports: Constraint<Label>[] = [];
  /** Orthonormal and complete. The first vectors span the active normals, and the others are free. */
  private readonly basis: Float64Array[];
  /** The part of a new normal that is orthogonal to the active ones. */
  private readonly rest: Float64Array;
  private readonly rates: Float64Array;
  /** The columns of dropped constraints, since a new typed array costs as much as the arithmetic on it. */
  private readonly spare: Float64Array[] = [];

  constructor(private readonly size: number) {
    [this.point, this.rest, this.rates] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
    this.basis = Array.from({ length: size }, (_, i) => new Float64Array(size).fill(1, i, i + 1));
  }

  /** Forgets every half-space. Any orthonormal basis will do to start from. */
  clear(): void {
    for (let constraint; (constraint = this.supports.pop());) this.spare.push(constraint.column);
    this.point.fill(0);
  }

  /**
   * Adds normal·x ≤ bound, which the point must violate now. Without a label it is an equation; give those first.
   * Half-spaces that become inactive are dropped. Returns false if no point satisfies them all.
   */
  add(normal: Float64Array, bound: number, label?: Label): boolean {
    const { point, supports, basis, rest, rates } = this;
    const column = this.spare.pop() ?? new Float64Array(this.size);
    for (let i = 0; i < column.length; i++) column[i] = dot(basis[i], normal);
    rest.fill(0);
    for (let i = supports.length; i < column.length; i++) addScaled(rest, column[i], basis[i]);
    for (let multiplier = 0; ;) {
      const square = dot(rest, rest);
      const isIndependent = square > DEPENDENT ** 2 * dot(normal, normal);
      let step = isIndependent ? (dot(normal, point) - bound) / square : Infinity;
      // As the new multiplier rises the others fall at these rates, and the first to reach 0 leaves.
      this.fillRates(column);
      let leaving = -1;
      for (let i = 0; i < supports.length; i++) {
        if (supports[i].label === undefined || rates[i] <= 0 || supports[i].multiplier >= step * rates[i]) continue;
        step = supports[i].multiplier / rates[i];
        leaving = i;
      }
      if (step === Infinity) return false;
      if (isIndependent) addScaled(point, -step, rest);
      for (let i = 0; i < supports.length; i++) {
        supports[i].multiplier = Math.max(0, supports[i].multiplier - step * rates[i]);
      }
      multiplier += step;
      if (leaving < 0) {
        this.reflect(column);
        supports.push({ label, multiplier, column });
        return true;
      }
      this.remove(leaving, column);
      addScaled(rest, column[supports.length], basis[supports.length]);
    }
  }

  /** Reflects the free vectors, and `column` with them, so that the first lies along `rest` (Householder). */
  private reflect(column: Float64Array): void {
    const { basis, rest, size } = this;
    const first = this.supports.length;
    let square = 0;
    for (let i = first; i < size; i++) square += column[i] * column[i];
    // This sign keeps the sums below from cancelling.
    const length = Math.sqrt(square) * (column[first] < 0 ? -1 : 1);
    column[first] += length;
    addScaled(rest, length, basis[first]);
    for (let i = first; i < size; i++) addScaled(basis[i], -column[i] / (length * column[first]), rest);
    column[first] = -length;
  }

  /** R⁻¹·column: a vector in the span of the active normals, as a combination of them. */
  private fillRates(column: Float64Array): void {
    const { rates, supports } = this;
    rates.set(column);
    for (let i = supports.length - 1; i >= 0; i--) {
      const own = supports[i].column;
      const rate = (rates[i] /= own[i]);
      for (let k = 0; k < i; k++) rates[k] -= rate * own[k];
    }
  }

  /** Drops an active constraint, and makes R triangular again by rotations that `column` shares. */
  private remove(index: number, column: Float64Array): void {
    const { supports, basis } = this;
    this.spare.push(supports.splice(index, 1)[0].column);
    for (let i = index; i < supports.length; i++) {
      const pivot = supports[i].column;
      const length = Math.sqrt(pivot[i] ** 2 + pivot[i + 1] ** 2);
      const [cos, sin] = [pivot[i] / length, pivot[i + 1] / length];
      for (let k = i; k <= supports.length; k++) {
        const other = k < supports.length ? supports[k].column : column;
        const upper = other[i];
        other[i] = cos * upper + sin * other[i + 1];
        other[i + 1] = cos * other[i + 1] - sin * upper;
      }
      const [first, second] = [basis[i], basis[i + 1]];
      for (let n = 0; n < first.length; n++) {
        const upper = first[n];
        first[n] = cos * upper + sin * second[n];
        second[n] = cos * second[n] - sin * upper;
      }
    }
  }
}

/** Four sums at once, since the processor can then overlap the additions. */
export function dot(a: Float64Array, b: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + third + fourth;
}

function addScaled(target: Float64Array, scale: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * vector[i];
}
