// biome-ignore-all lint/suspicious/noEmptyInterface: each network adds its own fields to these.

// A network's options and fields are declared in its own folder, by module augmentation, so that
// the interface names none of them. See `seismic/types.ts`.

/** Options for how one request is sealed. */
export interface NetworkSecurityParameters {}

/** Fields of a shielded request, beside Ethereum's. */
export interface NetworkRequestFields {}

/** The public fields of a shielded transaction. */
export interface NetworkMetadata {}

/** Options of `createShieldedWalletClient`, which reach the network's `connect`. */
export interface NetworkClientOptions {}

/** Methods that only this network's sessions have. */
export interface NetworkSession {}

/** An interface as a plain object type, which also fits a `Record<string, unknown>`. */
export type Fields<extension> = { [name in keyof extension]: extension[name] }
