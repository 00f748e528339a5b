import { hkdf } from '@noble/hashes/hkdf'
import { sha256 } from '@noble/hashes/sha2'
import { randomBytes } from '@noble/hashes/utils'
import { bytesToHex, bytesToString, concatBytes, type Hex, hexToBytes, stringToBytes } from 'viem'
import type { Entry } from '../chain/types.js'
import type { Config } from '../config.js'
import { DevnodeError } from '../errors.js'
import { randomHex } from '../randomHex.js'
import { type AesGcm, portableAesGcm } from './aesGcm.js'
import { throwDamaged } from './frames.js'

/**
 * Raise it whenever {@link Entry}, the state's keys or anything below changes, and go on reading
 * the earlier ones: `test/fixtures/states` has a file of each. Predeploys are stored with the chain,
 * so their code may change freely, but not their addresses or the functions that the node calls.
 *
 * Version 2 adds runs of empty blocks. Every entry of version 1 is valid in it.
 */
const formatVersion = 2

const checksumSize = 8
const nonceSize = 12

/** What a stored chain must share with the node that opens it. */
export type ChainIdentity = Pick<Config, 'network' | 'chainId' | 'networkKey' | 'public'>

type Header = Omit<ChainIdentity, 'networkKey'> & { version: number; salt: Hex; keyCheck: Hex }

/**
 * Encrypts a stored chain's entries. Each entry's index is authenticated, so entries cannot be
 * reordered.
 */
export type Cipher = {
  seal(entry: Entry, index: number): Uint8Array
  open(frame: Uint8Array, index: number): Entry
}

const derive = (key: Hex, salt: Hex, purpose: string) =>
  hkdf(sha256, hexToBytes(key), hexToBytes(salt), `shieldkit-devnode/state/${purpose}`, 32)

const checksum = (bytes: Uint8Array) => sha256(bytes).subarray(0, checksumSize)

/** The first frame, and the only one in the clear. */
export function createHeader({
  network,
  chainId,
  networkKey,
  public: isPublic,
}: ChainIdentity): Uint8Array {
  const salt = randomHex(32)
  const keyCheck = bytesToHex(derive(networkKey, salt, 'check'))
  const header: Header = {
    version: formatVersion,
    network,
    chainId,
    public: isPublic,
    salt,
    keyCheck,
  }
  return encodeHeader(header)
}

function encodeHeader(header: Header): Uint8Array {
  const json = stringToBytes(JSON.stringify(header))
  return concatBytes([checksum(json), json])
}

/** The header that makes an older state a current one, or `undefined` if it is current. */
export function migrateHeader(frame: Uint8Array): Uint8Array | undefined {
  const header = readHeader(frame)
  if (header.version === formatVersion) return undefined
  return encodeHeader({ ...header, version: formatVersion })
}

function readHeader(frame: Uint8Array): Header {
  const json = frame.subarray(checksumSize)
  if (!checksum(json).every((byte, at) => frame[at] === byte))
    throwDamaged('its header is unreadable')
  return JSON.parse(bytesToString(json))
}

function checkHeader(header: Header, identity: ChainIdentity): void {
  function mismatch(message: string): never {
    throw new DevnodeError(`The state ${message}.`)
  }
  if (![1, formatVersion].includes(header.version))
    mismatch(
      `has format version ${header.version}, and this node reads up to version ${formatVersion}. ` +
        'Upgrade @shieldkit/devnode',
    )
  if (header.keyCheck !== bytesToHex(derive(identity.networkKey, header.salt, 'check')))
    mismatch('was saved with another network key. Start the node with that key')
  if (header.network !== identity.network || header.chainId !== identity.chainId)
    mismatch(`is that of chain ${header.chainId} on ${header.network}. Start the node with those`)
  if (identity.public && !header.public)
    mismatch('was not made by a public node, so it has well-known accounts. Start a new chain')
}

const toJson = (_: string, value: unknown) =>
  typeof value === 'bigint' ? { $: `${value}` } : value

/** Reverses `toJson` in place. A reviver for `JSON.parse` takes several times as long. */
function reviveBigints(parsed: Record<string, unknown>): unknown {
  if (typeof parsed.$ === 'string') return BigInt(parsed.$)
  for (const key of Array.isArray(parsed) ? parsed.keys() : Object.keys(parsed)) {
    const value = parsed[key]
    if (typeof value === 'object' && value !== null)
      parsed[key] = reviveBigints(value as Record<string, unknown>)
  }
  return parsed
}

/** Refuses a header that is damaged, newer, or of another chain or key. */
export function createCipher(
  headerFrame: Uint8Array,
  identity: ChainIdentity,
  aesGcm: AesGcm = portableAesGcm,
): Cipher {
  const header = readHeader(headerFrame)
  checkHeader(header, identity)
  const key = derive(identity.networkKey, header.salt, 'entries')
  const decoder = new TextDecoder()
  function aes(nonce: Uint8Array, index: number) {
    const associatedData = new Uint8Array(8)
    new DataView(associatedData.buffer).setBigUint64(0, BigInt(index))
    return aesGcm(key, nonce, associatedData)
  }
  return {
    seal(entry, index) {
      const nonce = randomBytes(nonceSize)
      const json = stringToBytes(JSON.stringify(entry, toJson))
      return concatBytes([nonce, aes(nonce, index).encrypt(json)])
    },
    open(frame, index) {
      try {
        const json = aes(frame.subarray(0, nonceSize), index).decrypt(frame.subarray(nonceSize))
        return reviveBigints(JSON.parse(decoder.decode(json))) as Entry
      } catch {
        return throwDamaged(`entry ${index} fails its check`)
      }
    },
  }
}
