import {
  type Address,
  concatHex,
  encodePacked,
  type Hex,
  isAddress,
  isHex,
  parseAbi,
  RawContractError,
  size,
  stringToHex,
  toFunctionSelector,
} from 'viem'
import { treadContract } from '../actions/contract/treadContract.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient } from '../networks/types.js'
import { getDeadline, signForContract } from '../seismic/token/signForContract.js'

// `SignIn.sol` is the other half of this file. Deployed contracts fix every name and byte here.

export const signInAbi = /* @__PURE__ */ parseAbi([
  'function signInScope() view returns (address)',
  'function signInNonce(address owner) view returns (uint64)',
  'function revokeSignIns()',
])

/** An owner's signature that lets one key read, or make moves, in one scope. */
export type Permit = {
  scope: Address
  /** What follows a call's arguments. */
  bytes: Hex
  /** When it ends by this device's clock, as a time for `Date.now()`. A chain's clock may differ. */
  expiresAt: number
}

const kinds = {
  reads: { id: 0, allows: 'Reading my private data in this app' },
  moves: { id: 1, allows: 'Reading my private data and acting as me in this app' },
}

const types = {
  SignIn: [
    { name: 'allows', type: 'string' },
    { name: 'owner', type: 'address' },
    { name: 'key', type: 'address' },
    { name: 'expiry', type: 'uint64' },
    { name: 'nonce', type: 'uint64' },
  ],
}

const permitSize = 110
const daySeconds = 86_400

type Request = {
  scope: Address
  key: Address
  kind: keyof typeof kinds
  expiresIn: number | undefined
}

export async function signPermit(client: SessionClient, request: Request): Promise<Permit> {
  const { scope, key, expiresIn = daySeconds } = request
  if (!Number.isInteger(expiresIn) || expiresIn <= 0)
    throw new InvalidParameterError('expiresIn must be a whole number of seconds, above zero.')
  const { id, allows } = kinds[request.kind]
  const owner = client.account.address
  const expiresAt = Date.now() + expiresIn * 1000
  const getNonce = { abi: signInAbi, address: scope, functionName: 'signInNonce' } as const
  const [expiry, nonce] = await Promise.all([
    getDeadline(client.publicClient, expiresIn),
    treadContract(toUnwatched(client.publicClient), { ...getNonce, args: [owner] }),
  ])
  const signature = await signForContract(client, {
    domain: { name: 'Sign in', version: '1', chainId: client.chain.id, verifyingContract: scope },
    types,
    primaryType: 'SignIn',
    message: { allows, owner, key, expiry, nonce },
  })
  const bytes = encodePacked(
    ['address', 'uint64', 'uint64', 'uint8', 'bytes', 'bytes8'],
    [owner, expiry, nonce, id, signature, stringToHex('SignIn/1')],
  )
  return { scope, bytes, expiresAt }
}

/** `watchCalls` knows a client by its `uid`, and the kit's own reads are not the app's calls. */
export function toUnwatched<client extends { uid: string }>(client: client): client {
  return { ...client, uid: '' }
}

export function appendPermit(data: Hex, { bytes }: Permit): Hex {
  // A write that is replayed for its revert reason has the permit already.
  if (data.endsWith(bytes.slice(2))) return data
  // The contract takes a selector and whole words for arguments alone, so a suffix needs a spacer.
  const looksPlain = (size(data) + permitSize) % 32 === 4
  return concatHex([data, looksPlain ? '0x00' : '0x', bytes])
}

/** A stored permit, unless it is damaged or has expired. */
export function parsePermit(stored: unknown): Permit | undefined {
  const { scope, bytes, expiresAt } = (stored ?? {}) as Partial<Permit>
  const isWhole = isHex(bytes) && size(bytes) === permitSize && typeof expiresAt === 'number'
  if (!isWhole || !scope || !isAddress(scope) || expiresAt <= Date.now()) return undefined
  return { scope, bytes, expiresAt }
}

/** Whether a revert says that the permit will never work again. */
export function isPermitRefused(error: unknown): boolean {
  const names = ['Invalid', 'Expired', 'Revoked']
  return (
    error instanceof RawContractError &&
    names.some((name) => error.data === toFunctionSelector(`SignInPermit${name}()`))
  )
}
