/** How each kind of figure is written. Times are in milliseconds, and sizes in bytes. */
export const ms = (value: number) => `${value.toFixed(value < 10 ? 2 : 0)} ms`
export const seconds = (value: number) => `${(value / 1000).toFixed(2)} s`
export const megabytes = (value: number) => `${(value / 1e6).toFixed(0)} MB`
const times = (value: number) => `${value.toFixed(2)}×`

type Show = (value: number) => string

const overLimit: string[] = []

const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`)

function check(name: string, value: number, show: Show, limit = Number.POSITIVE_INFINITY): void {
  if (value > limit) overLimit.push(`${name}: ${show(value)}, and the limit is ${show(limit)}`)
}

/** Starts a table, as docs/benchmarks.md has it. */
export function startTable(...columns: string[]): void {
  console.log()
  printRow('', ...columns)
  printRow(...Array(columns.length + 1).fill('---'))
}

/** A row that compares with a peer. `limit` is the highest ratio that we accept. */
export function reportRatio(name: string, [ours, theirs]: [number, number], limit?: number): void {
  printRow(name, ms(ours), ms(theirs), times(ours / theirs))
  check(name, ours / theirs, times, limit)
}

export function report(name: string, value: number, show: Show, limit?: number): void {
  printRow(name, show(value))
  check(name, value, show, limit)
}

export function reportLimits(): void {
  console.log(`\n${overLimit.join('\n') || 'Every figure is within its limit.'}`)
}
