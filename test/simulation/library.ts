import { join } from 'node:path'

/** A built checkout of another commit, to try in place of this one's source. */
const checkout = process.env.SIMULATION_CHECKOUT
const load = (path: string) => import(/* @vite-ignore */ join(checkout as string, path))

/** The code under test, and the copy of viem that it uses. */
export const [shielded, ten, viem] = await Promise.all(
  checkout
    ? [
        load('packages/viem-shielded/dist/index.js'),
        load('packages/viem-shielded/dist/ten/index.js'),
        load('node_modules/viem/_esm/index.js'),
      ]
    : [import('@shieldkit/viem-shielded'), import('@shieldkit/viem-shielded/ten'), import('viem')],
)
