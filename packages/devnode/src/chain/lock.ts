/** A mutex: it runs jobs one at a time, first in, first out. */
export class Lock {
  #last: Promise<unknown> = Promise.resolve()

  /** The lock is not re-entrant: a job that awaits another job of the same lock deadlocks. */
  run<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(job)
    this.#last = result.catch(() => {})
    return result
  }
}
