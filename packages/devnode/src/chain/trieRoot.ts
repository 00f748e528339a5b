import { type Input, RLP } from '@ethereumjs/rlp'
import { keccak, keccakHex } from '@shieldkit/evm/internal'
import { bytesToHex, type Hex, hexToBytes } from 'viem'

/** A value, and the nibbles of its key that remain below the current trie node. */
type Leaf = { path: string; value: Uint8Array }

const emptyNode = new Uint8Array()

export const emptyTrieRoot: Hex =
  '0x56e81f171bcc55a6ff8345e692c0f86e5b48e01b996cadc001622fb5e363b421'

/** The Merkle Patricia root of a list, as headers hold for transactions and receipts. */
export function getTrieRoot(values: readonly Uint8Array[]): Hex {
  if (values.length === 0) return emptyTrieRoot
  const leaves = values.map((value, index) => ({
    path: bytesToHex(RLP.encode(index)).slice(2),
    value,
  }))
  return keccakHex(RLP.encode(toNode(leaves)))
}

/** No RLP-encoded index is a prefix of another, so a branch node never holds a value. */
function toNode(leaves: Leaf[]): Input {
  const [first] = leaves
  if (!first) return emptyNode
  if (leaves.length === 1) return [encodePath(first.path, 2), first.value]
  let prefixLength = 0
  while (leaves.every(({ path }) => path[prefixLength] === first.path[prefixLength])) prefixLength++
  if (prefixLength > 0)
    return [encodePath(first.path.slice(0, prefixLength), 0), toChild(leaves, prefixLength)]
  const children = [...'0123456789abcdef'].map((digit) =>
    toChild(
      leaves.filter(({ path }) => path[0] === digit),
      1,
    ),
  )
  return [...children, emptyNode]
}

function toChild(leaves: Leaf[], prefixLength: number): Input {
  const node = toNode(leaves.map(({ path, value }) => ({ path: path.slice(prefixLength), value })))
  const encoded = RLP.encode(node)
  return encoded.length < 32 ? node : keccak(encoded)
}

/** The yellow paper's hex-prefix encoding. `flag` is 2 for a leaf and 0 for an extension. */
function encodePath(path: string, flag: number): Uint8Array {
  return hexToBytes(path.length % 2 ? `0x${flag + 1}${path}` : `0x${flag}0${path}`)
}
