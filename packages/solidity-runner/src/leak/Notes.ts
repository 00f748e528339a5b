import { toHex } from '../vm/abi.js'
import type { Caveat, Difference } from './channels.js'
import type { Decision } from './flow/SecretTracer.js'
import { isTerm, Op, type Operand, type Term } from './flow/terms.js'
import type { Trial, WatchedRun } from './watchRun.js'

/** A note names at most this many lines. */
const maxLines = 10

const panicSelector = '0x4e487b71'
const [jump, jumpi, push0, push32] = [0x56, 0x57, 0x5f, 0x7f]

/** Whether the code from `pc` on goes straight to one of the compiler's panics. */
function leadsToPanic(code: Uint8Array, start: number): boolean {
  let pushed = '0x'
  for (let [pc, count] = [start, 0]; count < 32; count++) {
    const opcode = code[pc] ?? 0
    if (opcode === jumpi || opcode === 0 || opcode >= 0xf0) return false
    if (opcode === jump && pushed === '0x') return false
    const size = opcode > push0 && opcode <= push32 ? opcode - push0 : 0
    const next = opcode === jump ? Number(pushed) : pc + 1 + size
    pushed = toHex(code.subarray(pc + 1, pc + 1 + size))
    if (pushed.startsWith(panicSelector)) return true
    pc = next
  }
  return false
}

function isCleaned(cleaned: Operand | undefined, value: Operand | undefined): boolean {
  if (!isTerm(value) || !value.variable || !isTerm(cleaned) || !cleaned.args.includes(value))
    return false
  const { bits, shift } = value.variable
  const wanted =
    cleaned.op === Op.SIGNEXTEND
      ? BigInt((bits >> 3) - 1)
      : ((1n << BigInt(bits)) - 1n) << BigInt(shift)
  return (cleaned.op === Op.AND || cleaned.op === Op.SIGNEXTEND) && cleaned.args.includes(wanted)
}

/** Whether it compares an argument with its own bits, as solc does to see that it fits its type. */
function checksType({ op, args }: Term): boolean {
  const [a, b] = args
  if (op === Op.ISZERO && isTerm(a)) return checksType(a)
  return (op === Op.EQ || op === Op.SUB) && (isCleaned(a, b) || isCleaned(b, a))
}

/** Such as `src/A.sol:7, 12; src/B.sol:3, and 2 more`. */
function formatLines(places: Iterable<string>): string {
  const sorted = [...new Set(places)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  const byFile = new Map<string, string[]>()
  for (const place of sorted.slice(0, maxLines)) {
    const [file = '', line = ''] = place.split(/:(?=\d+$)/)
    byFile.set(file, [...(byFile.get(file) ?? []), line])
  }
  const shown = [...byFile].map(([file, lines]) => `${file}:${lines.join(', ')}`).join('; ')
  return sorted.length > maxLines ? `${shown}, and ${sorted.length - maxLines} more` : shown
}

const advice: Record<Caveat['what'], string> = {
  'a salted hash': 'It is safe only while the salt is secret and new.',
  ciphertext: 'Check who has the key, and that no nonce is used twice.',
  'a masked value': 'It is safe only if the mask is secret and used once.',
  'a stored secret': 'To have it varied, store it in the test and not in setUp.',
}

type Branch = { line: string; isCheck: boolean; ways: Set<boolean> }

/** What a test that passes has not shown to be safe. */
export class Notes {
  readonly #branches = new Map<string, Branch>()
  /** The lines of each sentence, by its text before them and after. */
  readonly #sentences = new Map<string, Set<string>>()

  learn({ contract, test }: Trial, { tracer, observations }: WatchedRun): void {
    for (const decision of tracer?.decisions ?? [])
      if (decision.kind === 'branch' && decision.address !== contract.address)
        this.#addBranch(decision)
    for (const { what, channel, at } of observations.flatMap(({ caveats }) => caveats))
      if (!test.allowedChannels.includes(channel))
        this.#add(`Not judged: ${what} in ${channel}`, at, advice[what])
  }

  /** The runs differ only because one drew more random numbers. */
  addRedraw(): void {
    const reason = 'It is safe if the extra numbers are thrown away.'
    this.#add('Not judged: the gas shows how many random numbers were drawn', undefined, reason)
  }

  addShownRandom({ channel, facts }: Difference): void {
    const next =
      'If it is meant to be public, write above the test: /// @custom:allow-leak random. If not, a leak test with no shielded parameter fails on it.'
    this.#add(`Warning: a random number shows in ${channel}`, facts[0]?.at ?? facts[1]?.at, next)
  }

  list(): string[] {
    const oneWay = [...this.#branches.values()].filter(({ ways }) => ways.size === 1)
    const linesOf = (isCheck: boolean) =>
      oneWay.flatMap((each) => (each.isCheck === isCheck ? each.line : []))
    const [branches, checks] = [linesOf(false), linesOf(true)]
    const sentences = [...this.#sentences].map(([text, lines]) =>
      text.replace('\n', lines.size > 0 ? `, at ${formatLines(lines)}. ` : '. '),
    )
    return [
      ...sentences,
      ...(branches.length > 0
        ? [`Branches on a secret that only went one way: ${formatLines(branches)}`]
        : []),
      ...(checks.length > 0
        ? [`Overflow or bounds checks on a secret that never failed: ${formatLines(checks)}`]
        : []),
    ]
  }

  #add(start: string, at: string | undefined, end: string): void {
    const lines = this.#sentences.get(`${start}\n${end}`) ?? new Set()
    this.#sentences.set(`${start}\n${end}`, at ? lines.add(at) : lines)
  }

  #addBranch({ site, line, term, code, exits }: Decision): void {
    // Code with no line of its own is the compiler's, and decodes the arguments.
    if (!line || checksType(term)) return
    const branch = this.#branches.get(site) ?? {
      line,
      isCheck: exits.some((pc) => leadsToPanic(code, pc)),
      ways: new Set(),
    }
    this.#branches.set(site, branch)
    branch.ways.add(term.value !== 0n)
  }
}
