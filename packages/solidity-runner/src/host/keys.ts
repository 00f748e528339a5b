import * as P256 from 'ox/P256'
import * as Secp256k1 from 'ox/Secp256k1'
import { type Address, getContractAddress, getCreate2Address, type Hex, keccak256 } from 'viem'
import { toHex } from '../vm/abi.js'
import { create2Deployer } from '../vm/addresses.js'
import type { CheatState } from '../vm/CheatState.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'

export const toWord = (value: bigint): Hex => `0x${value.toString(16).padStart(64, '0')}`

function checkKey(key: bigint, curve: { noble: { CURVE: { n: bigint } } } = Secp256k1): Hex {
  if (key === 0n) throw new CheatcodeError('private key cannot be 0')
  if (key < curve.noble.CURVE.n) return toWord(key)
  throw new CheatcodeError(`private key must be less than the curve order (${curve.noble.CURVE.n})`)
}

type Wallet = [address: Address, x: bigint, y: bigint, key: bigint]

/** Fuzz runs ask for the same few accounts over and over. */
const wallets = new Map<bigint, Wallet>()

export function toWallet(key: bigint): Wallet {
  const known = wallets.get(key)
  if (known) return known
  const { x, y } = Secp256k1.getPublicKey({ privateKey: checkKey(key) })
  const hash = keccak256(`${toWord(x)}${toWord(y).slice(2)}`)
  const wallet: Wallet = [`0x${hash.slice(-40)}`, x, y, key]
  if (wallets.size < 1000) wallets.set(key, wallet)
  return wallet
}

/** Keeps a key, so that its address is enough to sign or broadcast with. */
export function rememberKey(cheats: CheatState, key: bigint): Address {
  const [address] = toWallet(key)
  cheats.keys = new Map(cheats.keys).set(address, toWord(key))
  return address
}

export function sign(key: bigint, payload: Hex): [v: number, r: Hex, s: Hex] {
  const privateKey = checkKey(key)
  const { r, s, yParity } = Secp256k1.sign({ payload, privateKey, extraEntropy: false })
  return [27 + yParity, toWord(r), toWord(s)]
}

function signAs({ keys }: CheatState, signer: Address | undefined, digest: Hex) {
  const key = signer ? keys.get(signer) : keys.size === 1 && [...keys.values()][0]
  if (key) return sign(BigInt(key), digest)
  throw new CheatcodeError(
    `vm.sign: ${signer ? `there is no key for ${signer}` : 'could not determine the signer'}. Pass a key, or call vm.rememberKey first`,
  )
}

function createWallet(cheats: CheatState, key: bigint, label?: string): Wallet {
  const wallet = toWallet(key)
  if (label !== undefined) cheats.labels = new Map(cheats.labels).set(wallet[0], label)
  return wallet
}

const languages = {
  chinese_simplified: 'simplifiedChinese',
  chinese_traditional: 'traditionalChinese',
  czech: 'czech',
  english: 'english',
  french: 'french',
  italian: 'italian',
  japanese: 'japanese',
  korean: 'korean',
  portuguese: 'portuguese',
  spanish: 'spanish',
} as const

const defaultFolder = "m/44'/60'/0'/0"

async function deriveKey(
  mnemonic: string,
  folder: string,
  index: number,
  language = 'english',
): Promise<bigint> {
  const Mnemonic = await import('ox/Mnemonic')
  const [, list] = Object.entries(languages).find(([name]) => name === language) ?? []
  if (!list)
    throw new CheatcodeError(
      `vm.deriveKey: the language must be one of ${Object.keys(languages).join(', ')}`,
    )
  try {
    if (!Mnemonic.validate(mnemonic, Mnemonic[list])) throw new Error()
    const path = `${folder.replace(/\/$/, '')}/${index}`
    return BigInt(Mnemonic.toPrivateKey(mnemonic, { path, as: 'Hex' }))
  } catch {
    // The cause is left out, as it may quote the words.
    throw new CheatcodeError('vm.deriveKey: the mnemonic or the path is not valid')
  }
}

const signature = 'returns (uint8,bytes32,bytes32)'
const wallet = '(address,uint256,uint256,uint256)'

export const keyCheatcodes: Cheatcode[] = [
  cheatcode('addr(uint256) returns (address)', ([key]) => toWallet(key)[0]),
  cheatcode('rememberKey(uint256) returns (address)', ([key], c) => rememberKey(c.cheats, key)),
  cheatcode(`createWallet(uint256) returns (${wallet})`, ([key]) => toWallet(key)),
  cheatcode(`createWallet(uint256,string) returns (${wallet})`, ([key, label], { cheats }) =>
    createWallet(cheats, key, label),
  ),
  cheatcode(`createWallet(string) returns (${wallet})`, ([label], { cheats }) =>
    createWallet(cheats, BigInt(keccak256(toHex(Buffer.from(label)))), label),
  ),
  cheatcode('deriveKey(string,uint32) returns (uint256)', ([mnemonic, index]) =>
    deriveKey(mnemonic, defaultFolder, index),
  ),
  cheatcode('deriveKey(string,uint32,string) returns (uint256)', ([mnemonic, index, language]) =>
    deriveKey(mnemonic, defaultFolder, index, language),
  ),
  cheatcode('deriveKey(string,string,uint32,string) returns (uint256)', (args) =>
    deriveKey(...args),
  ),
  cheatcode('deriveKey(string,string,uint32) returns (uint256)', (args) => deriveKey(...args)),
  cheatcode(`sign(uint256,bytes32) ${signature}`, ([key, digest]) => sign(key, digest)),
  cheatcode(`sign(${wallet},bytes32) ${signature}`, ([[, , , key], digest]) => sign(key, digest)),
  cheatcode(`sign(address,bytes32) ${signature}`, (args, { cheats }) => signAs(cheats, ...args)),
  cheatcode(`sign(bytes32) ${signature}`, ([digest], c) => signAs(c.cheats, undefined, digest)),
  cheatcode('signP256(uint256,bytes32) returns (bytes32,bytes32)', ([key, payload]) => {
    const { r, s } = P256.sign({ payload, privateKey: checkKey(key, P256), extraEntropy: false })
    return [toWord(r), toWord(s)]
  }),
  cheatcode('publicKeyP256(uint256) returns (uint256,uint256)', ([key]) => {
    const { x, y } = P256.getPublicKey({ privateKey: checkKey(key, P256) })
    return [x, y]
  }),
  cheatcode('computeCreateAddress(address,uint256) returns (address)', ([from, nonce]) =>
    getContractAddress({ from, nonce }),
  ),
  cheatcode('computeCreate2Address(bytes32,bytes32) returns (address)', ([salt, bytecodeHash]) =>
    getCreate2Address({ from: create2Deployer, salt, bytecodeHash }),
  ),
  cheatcode(
    'computeCreate2Address(bytes32,bytes32,address) returns (address)',
    ([salt, bytecodeHash, from]) => getCreate2Address({ from, salt, bytecodeHash }),
  ),
]
