import { type Address, keccak256, stringToHex } from 'viem'

/** The libraries in solc's link references, each as `File.sol:Name`. */
export function listLibraries(references: Record<string, object> = {}): string[] {
  return Object.entries(references).flatMap(([file, names]) =>
    Object.keys(names).map((name) => `${file}:${name}`),
  )
}

/** Writes the address of the library `File.sol:Name` over the placeholders that solc left for it. */
export function linkLibrary(code: string, library: string, address: Address): string {
  const placeholder = `__$${keccak256(stringToHex(library)).slice(2, 36)}$__`
  return code.replaceAll(placeholder, address.slice(2).toLowerCase())
}
