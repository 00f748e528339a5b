import type { Authorization } from '@shieldkit/evm/internal'
import { type Address, type Hex, zeroAddress } from 'viem'
import { hashAuthorization, recoverAuthorizationAddress } from 'viem/utils'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'
import { sign, toWallet } from './keys.js'

/** An EIP-7702 authorisation that the next broadcast call will carry. */
export type Delegation = { authority: Address; authorization: Authorization }

type Signed = readonly [yParity: number, r: Hex, s: Hex, nonce: bigint, implementation: Address]

/** A sender's own authorisation is applied after its transaction has raised the nonce. */
function nextNonce({ cheats, state }: CheatcodeContext, authority: Address): bigint {
  const last = cheats.delegations.findLast((each) => each.authority === authority)
  if (last) return BigInt(last.authorization.nonce) + 1n
  return state.getAccount(authority).nonce + (cheats.broadcast?.sender === authority ? 1n : 0n)
}

const chainIdOf = ({ environment }: CheatcodeContext, isCrossChain: boolean) =>
  isCrossChain ? 0 : Number(environment.chainId)

async function attach(context: CheatcodeContext, signed: Signed, isCrossChain: boolean) {
  const [yParity, r, s, nonce, address] = signed
  const chainId = chainIdOf(context, isCrossChain)
  const authorization = { address, chainId, nonce: Number(nonce), r, s, yParity }
  const signer = await recoverAuthorizationAddress({ authorization }).catch(() => {
    throw new CheatcodeError('vm.attachDelegation: the signature is not valid')
  })
  const authority = signer.toLowerCase() as Address
  const expected = nextNonce(context, authority)
  if (nonce !== expected)
    throw new CheatcodeError(`invalid nonce for ${authority}: expected ${expected}, got ${nonce}`)
  context.state.setCode(authority, address === zeroAddress ? '0x' : `0xef0100${address.slice(2)}`)
  context.cheats.delegations = [...context.cheats.delegations, { authority, authorization }]
}

const signedType = '(uint8,bytes32,bytes32,uint64,address)'

function signers(name: string, attaches: boolean): Cheatcode[] {
  async function run(
    [address, key, option]: readonly [Address, bigint, (bigint | boolean)?],
    context: CheatcodeContext,
  ): Promise<Signed> {
    const nonce = typeof option === 'bigint' ? option : nextNonce(context, toWallet(key)[0])
    const chainId = chainIdOf(context, option === true)
    const [v, r, s] = sign(key, hashAuthorization({ address, chainId, nonce: Number(nonce) }))
    const signed = [v - 27, r, s, nonce, address] as const
    if (attaches) await attach(context, signed, option === true)
    return signed
  }
  return ['', ',uint64', ',bool'].map((option) => ({
    signature: `${name}(address,uint256${option}) returns (${signedType})`,
    run,
  }))
}

export const delegationCheatcodes: Cheatcode[] = [
  ...signers('signDelegation', false),
  ...signers('signAndAttachDelegation', true),
  cheatcode(`attachDelegation(${signedType})`, ([signed], c) => attach(c, signed, false)),
  cheatcode(`attachDelegation(${signedType},bool)`, (args, context) => attach(context, ...args)),
]
