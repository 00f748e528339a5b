import { parseEther } from 'viem'
import { limitExceeded } from '../../errors.js'
import { quantity } from '../format.js'
import { readAddress } from '../params.js'
import type { Methods, Node } from '../types.js'

const grant = parseEther('10')
const windowMs = 60 * 60_000

/** How many grants fit in one window. The total also bounds what the faucet remembers. */
const allowance = { address: 1, client: 10, total: 1000 }

type Grant = { at: number; address: string; client: string }

/** The way to get gas money where no account starts with any. */
export function faucetMethods({ chain, miner }: Node): Methods {
  let grants: Grant[] = []

  function checkAllowance(earlier: Grant[], most: number, who: string): void {
    if (earlier.length < most) return
    const minutes = Math.ceil(((earlier[0] as Grant).at + windowMs - Date.now()) / 60_000)
    limitExceeded(`faucet limit reached for ${who}: ${most} an hour. Try again in ${minutes} min`)
  }

  return {
    async shieldkit_requestFunds([parameter], { client }) {
      const address = readAddress(parameter, 'address')
      grants = grants.filter(({ at }) => Date.now() - at < windowMs)
      const toAddress = grants.filter((earlier) => earlier.address === address)
      const toClient = grants.filter((earlier) => earlier.client === client)
      checkAllowance(toAddress, allowance.address, 'this address')
      checkAllowance(toClient, allowance.client, 'this client')
      checkAllowance(grants, allowance.total, 'this node')
      await chain.edit((state) => state.addBalance(address, grant))
      grants.push({ at: Date.now(), address, client })
      // Apps refresh balances when they see a block.
      if (miner.mode === 'auto') await miner.mine()
      return quantity(grant)
    },
  }
}
