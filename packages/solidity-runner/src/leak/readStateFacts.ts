import type { RunContext, State } from '@shieldkit/evm/internal'
import { type Address, getAddress, numberToHex } from 'viem'
import { cheatcodeAddress } from '../vm/addresses.js'
import type { Channel, Fact } from './channels.js'
import { slotId } from './flow/SecretTracer.js'
import type { Veil } from './Veil.js'

export type Changes = ReturnType<State['listChanges']>

type StateFacts = Record<'storage' | 'private-slots' | 'balances' | 'code', Fact[]>

const formatWord = (word: bigint) => (word < 2n ** 96n ? String(word) : numberToHex(word))

/**
 * What a transaction changed in public. `earlier` are the run's changes from before it, since it may
 * have undone one. `places` has the line that last touched each slot or account.
 */
export function readStateFacts(
  { state, original }: RunContext,
  options: {
    earlier: Changes
    testAddress: Address
    veil: Veil
    places: ReadonlyMap<string, string | undefined>
  },
): StateFacts {
  const { earlier, testAddress, places, veil } = options
  const facts: StateFacts = { storage: [], 'private-slots': [], balances: [], code: [] }
  const now = state.listChanges()
  const slots = new Map([...earlier.slots, ...now.slots].map((slot) => [slotId(...slot), slot]))
  for (const [id, [address, key]] of slots) {
    // What a callback writes in the test contract is the test's own bookkeeping.
    if (address === testAddress || address === cheatcodeAddress) continue
    const [before, after] = [original.getSlot(address, key), state.getSlot(address, key)]
    const [at, terms] = [places.get(id), veil.tracer?.slots.get(id)]
    // Many a slot's place depends on a private length, which is no reason for a note.
    const hashedKey = terms?.key?.seal && terms.key
    const name = (channel: Channel) =>
      `slot ${veil.coverWord(hashedKey, channel, at) ?? formatWord(key)} of ${getAddress(address)}`
    const written = terms?.value?.value === after.value ? terms.value : undefined
    const value = () => veil.coverWord(written, 'storage', at) ?? formatWord(after.value)
    if (after.isPrivate && !before.isPrivate)
      facts['private-slots'].push({ text: `${name('private-slots')} becomes private`, at })
    if (!after.isPrivate && after.value !== before.value)
      facts.storage.push({ text: `${name('storage')} becomes ${value()}`, at })
  }
  for (const address of new Set([...earlier.accounts, ...now.accounts])) {
    const [before, after] = [original.getAccount(address), state.getAccount(address)]
    const [name, at] = [getAddress(address), places.get(address)]
    const gain = after.balance - before.balance
    if (gain !== 0n)
      facts.balances.push({
        text: `${name} ${gain > 0n ? `gains ${gain}` : `loses ${-gain}`} wei`,
        at,
      })
    if (after.codeHash !== before.codeHash)
      facts.code.push({ text: `${name} gets code with the hash ${after.codeHash}`, at })
    else if (after.nonce !== before.nonce)
      facts.code.push({ text: `the nonce of ${name} becomes ${after.nonce}`, at })
  }
  // The order of writes within a transaction can't be seen.
  for (const list of Object.values(facts)) list.sort((a, b) => (a.text < b.text ? -1 : 1))
  return facts
}
