/** What a {@linkcode Roster} holds. */
export interface Member {
  /** Its index in the roster, which keeps it up to date. */
  place: number;
}

/**
 * Things that come and go on every request, in no order. A `Set` would hash
 * each of them, which costs a third of a request scope.
 */
export class Roster<T extends Member> {
  readonly #members: T[] = [];

  /** Those that are in it now. The array changes with the roster. */
  get members(): readonly T[] {
    return this.#members;
  }

  add(member: T): void {
    member.place = this.#members.push(member) - 1;
  }

  /** Takes out one that is in it. The last one moves to its place. */
  remove(member: T): void {
    const last = this.#members.pop()!;
    if (last === member) return;
    last.place = member.place;
    this.#members[member.place] = last;
  }
}
