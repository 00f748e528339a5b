import { type Address, isAddress } from 'viem'
import { ShieldedError } from '../errors/base.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient } from '../networks/types.js'
import { createScopeLookup } from '../signIn/createScopeLookup.js'
import type { Permit } from '../signIn/permit.js'
import { createLookup } from '../utils/createLookup.js'
import type { PlayAccountOptions } from './types.js'

type Contract = Address | null | undefined

/** Whether a contract is one of the account's `contracts` and, if it signs in, of its permit's scope. */
export type ContractCheck = {
  /** It is `undefined` while it asks. After a failure it is true, so that the call shows the error. */
  peek(contract: Contract): boolean | undefined
  check(contract: Contract): Promise<boolean>
  /** Whether a stored permit is for the scope that the options name, as far as that is known. */
  isForOptions(permit: Permit): boolean
}

const includes = (list: readonly unknown[], contract: Address) =>
  list.some((each) => typeof each === 'string' && each.toLowerCase() === contract.toLowerCase())

function toVerdict(answer: unknown, contract: Address): boolean {
  // A list is truthy, and taking it for a yes would let the account pay any contract.
  return Array.isArray(answer) ? includes(answer, contract) : answer === true
}

export function createContractCheck(
  owner: SessionClient,
  getOptions: () => PlayAccountOptions,
  getPermit: () => Permit | undefined,
  onChange: () => void,
): ContractCheck {
  const scopes = createScopeLookup(owner, onChange)
  /** The contracts for which the app's function gave a promise, and that promise until it is used. */
  const slow = new Map<string, Promise<unknown> | undefined>()
  const answers = createLookup<boolean>({
    async ask(contract) {
      const first = slow.get(contract.toLowerCase())
      slow.set(contract.toLowerCase(), undefined)
      return toVerdict(await (first ?? askApp(contract)), contract)
    },
    isFinal: Boolean,
    onChange,
  })

  function askApp(contract: Address): unknown {
    const { contracts } = getOptions()
    if (typeof contracts !== 'function') return contracts
    if (isAddress(contract, { strict: false })) return contracts(contract, owner.publicClient)
    return false
  }

  /** It gives `undefined` if the answer has to come from `answers`. */
  function askNow(contract: Address): boolean | undefined {
    if (slow.has(contract.toLowerCase())) return undefined
    const answer = askApp(contract)
    if (!(answer instanceof Promise)) return toVerdict(answer, contract)
    slow.set(contract.toLowerCase(), answer)
    return undefined
  }

  function explain(error: unknown, contract: Address): never {
    if (error instanceof ShieldedError) throw error
    const reason = error instanceof Error ? error.message.split('\n')[0] : 'it threw'
    throw new InvalidParameterError(
      `The play account's \`contracts\` function failed for ${contract}: ${reason}`,
    )
  }

  const isListed = async (contract: Address) => askNow(contract) ?? answers.get(contract)
  const isPermitted = (scope: unknown) => Boolean(scope) && scope === getPermit()?.scope

  function peekListed(contract: Address): boolean | undefined {
    try {
      const verdict = askNow(contract)
      if (verdict !== undefined) return verdict
      const outcome = answers.peek(contract)
      return outcome && (outcome.status === 'rejected' || outcome.value)
    } catch {
      return true
    }
  }

  return {
    peek(contract) {
      if (typeof contract !== 'string') return false
      const verdict = peekListed(contract)
      if (!verdict || !getOptions().signIn) return verdict
      const outcome = scopes.peek(contract)
      return outcome && (outcome.status === 'rejected' || isPermitted(outcome.value))
    },
    async check(contract) {
      if (typeof contract !== 'string') return false
      if (!(await isListed(contract).catch((error) => explain(error, contract)))) return false
      return !getOptions().signIn || isPermitted(await scopes.get(contract))
    },
    isForOptions({ scope }) {
      const address = getOptions().signIn?.address
      const outcome = address && scopes.peek(address)
      return !outcome || outcome.status === 'rejected' || (outcome.value ?? scope) === scope
    },
  }
}
