/** Runs jobs one after another, in the order in which they were asked for. */
export class Lock {
  #last: Promise<unknown> = Promise.resolve()

  /** A job must not wait for a further job of the same lock. */
  run<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(job)
    this.#last = result.catch(() => {})
    return result
  }
}
