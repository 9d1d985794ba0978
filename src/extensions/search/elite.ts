import type { Random } from "./slacks";

interface Member {
  slacks: Float64Array;
  score: number;
}

/** Scores this close belong to one minimum, found twice. */
const SAME = 1e-4;

/** The few distinct arrays with the lowest scores so far, from which new starts are made. */
export class Elite {
  private readonly members: Member[] = [];

  constructor(private readonly capacity = 8) {}

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  /** The score that a new array must beat. */
  get threshold(): number {
    return this.members[this.capacity - 1]?.score ?? Infinity;
  }

  /** Returns its rank among the members, from 0, or Infinity if it is not taken. */
  offer(slacks: Float64Array, score: number): number {
    const isKnown = this.members.some((member) => Math.abs(member.score - score) <= SAME * score);
    if (score >= this.threshold || isKnown) return Infinity;
    const rank = this.members.filter((member) => member.score < score).length;
    this.members.splice(rank, 0, { slacks: slacks.slice(), score });
    this.members.splice(this.capacity);
    return rank;
  }

  /** A member, the better ones more often. */
  pick(random: Random): Float64Array {
    return this.members[Math.floor(random() ** 2 * this.members.length)].slacks;
  }
}
