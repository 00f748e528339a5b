import { createSource, type Source } from '../sources/collectSources.js'
import { tag } from './names.js'

export const builtinsName = 'shieldkit/builtins'

function overPrecompile(parameters: string, address: string, input: string, size?: 32): string {
  const call = `run(${address}, abi.encodePacked(${input}))`
  return size
    ? `(${parameters}) view returns (bytes32) { return bytes32(${call}); }`
    : `(${parameters}) view returns (bytes memory) { return ${call}; }`
}

function random(type: string, bytes: number): string {
  const value = `bytes${bytes}(run(0x64, abi.encodePacked(uint32(${bytes}))))`
  return `() view returns (${type}) { return ${type}(${value}); }`
}

const cipherParameters = 'sbytes32 key, uint96 nonce, bytes memory data'

const definitions = new Map<string, string>([
  ...[8, 16, 32, 64, 96, 128, 256].map((bits): [string, string] => [
    `unsafe_rng_u${bits}`,
    random(`suint${bits}`, bits / 8),
  ]),
  ...Array.from({ length: 32 }, (_, index): [string, string] => [
    `unsafe_rng_b${index + 1}`,
    random(`sbytes${index + 1}`, index + 1),
  ]),
  ['ecdh', overPrecompile('sbytes32 key, bytes memory peer', '0x65', 'bytes32(key), peer', 32)],
  ['aes_gcm_encrypt', overPrecompile(cipherParameters, '0x66', 'bytes32(key), nonce, data')],
  ['aes_gcm_decrypt', overPrecompile(cipherParameters, '0x67', 'bytes32(key), nonce, data')],
  ['hkdf', overPrecompile('bytes memory material', '0x68', 'material', 32)],
  ['secp256k1_sign', overPrecompile('sbytes32 key, bytes32 hash', '0x69', 'bytes32(key), hash')],
])

// On a chain without the precompiles the call succeeds and returns nothing, which must not pass
// for a random zero. Only decryption may rightly return nothing.
const preamble = `// SPDX-License-Identifier: MIT
pragma solidity >=0.8.0;
function run(uint160 precompile, bytes memory input) view returns (bytes memory) {
  (bool ok, bytes memory output) = address(precompile).staticcall(input);
  require(ok && (output.length > 0 || precompile == 0x67), "PRECOMPILE_FAILED");
  return output;
}
`

export function isBuiltin(name: string): boolean {
  return definitions.has(name)
}

export function builtinAlias(name: string): string {
  return `${tag}Builtin_${name}`
}

/** The named built-ins, as Seismic Solidity that is compiled along with the user's. */
export function builtinsSource(names: Iterable<string>): Source {
  const functions = [...names].map(
    (name) => `function ${builtinAlias(name)}${definitions.get(name)}`,
  )
  return { ...createSource(builtinsName, preamble + functions.join('\n')), isGenerated: true }
}
