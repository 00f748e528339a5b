import { parseEther } from 'viem'
import { invalidParams, limitExceeded } from '../../errors.js'
import { getFields } from '../../getFields.js'
import { shares } from '../../policy/limits.js'
import { quantity } from '../format.js'
import { readAddress } from '../params.js'
import type { Methods, Node } from '../types.js'

const grant = parseEther('10')
const windowMs = 60 * 60_000

type Grant = { at: number; address: string; client: string; isToken: boolean }

function asksForNative(options: unknown): boolean {
  const { native = false } = getFields(options)
  if (typeof native !== 'boolean' || typeof (options ?? {}) !== 'object')
    invalidParams('the second parameter must be { native: true }, or be left out')
  return native
}

/** The faucet. On a public node, which has no funded accounts, it is the only source of funds. */
export function faucetMethods({ chain, config, miner }: Node): Methods {
  let grants: Grant[] = []

  function checkRateLimit(earlier: Grant[], max: number, who: string): void {
    if (earlier.length < max) return
    const minutes = Math.ceil(((earlier[0] as Grant).at + windowMs - Date.now()) / 60_000)
    limitExceeded(`faucet limit reached for ${who}: ${max} an hour. Try again in ${minutes} min`)
  }

  return {
    async shieldkit_requestFunds([parameter, options], { client }) {
      const address = readAddress(parameter, 'address')
      const grantToken = asksForNative(options) ? undefined : chain.network.grantFunds
      const isToken = grantToken !== undefined
      grants = grants.filter(({ at }) => Date.now() - at < windowMs)
      const toAddress = grants.filter(
        (earlier) => earlier.address === address && earlier.isToken === isToken,
      )
      const toClient = grants.filter((earlier) => earlier.client === client)
      checkRateLimit(toAddress, shares.faucetGrantsPerHour.address, 'this address')
      checkRateLimit(toClient, shares.faucetGrantsPerHour.share, 'this client')
      checkRateLimit(grants, shares.faucetGrantsPerHour.total, 'this node')
      let answer: unknown = quantity(grant)
      chain.growth.checkWrite()
      await chain.edit((state) => {
        if (grantToken) answer = grantToken(state, address, grant)
        else state.addBalance(address, grant)
      })
      // A chain in a browser is its visitor's own, and no wallet can reach it to pay in the faucet's place.
      if (!config.isInBrowser) grants.push({ at: Date.now(), address, client, isToken })
      // Apps refresh balances when they see a block.
      if (miner.mode === 'auto') await miner.mine()
      return answer
    },
  }
}
