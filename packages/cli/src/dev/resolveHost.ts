import { isIPv4 } from 'node:net'
import { networkInterfaces } from 'node:os'
import { CliError } from '../runtime/errors.js'

/** Where a dev node listens, and the address that other devices reach it at. */
export type Host = { listen: string; address: string }

/** The private ranges, with those of home routers first and Docker's last. */
const privateRanges = [/^192\.168\./, /^10\./, /^172\.(1[6-9]|2\d|3[01])\./]

/** Reads `--host`. It never picks a public address by itself. */
export function resolveHost(flag: string | true, interfaces = networkInterfaces()): Host {
  if (flag !== true && flag !== '0.0.0.0') {
    if (isIPv4(flag)) return { listen: flag, address: flag }
    throw new CliError(
      "--host takes one of this machine's IPv4 addresses, or nothing. Put -- before the app's command.",
    )
  }
  const addresses = Object.values(interfaces).flatMap(
    (list) => list?.map(({ address }) => address) ?? [],
  )
  const [address] = privateRanges.flatMap((range) => addresses.filter((each) => range.test(each)))
  if (address) return { listen: '0.0.0.0', address }
  throw new CliError(
    'This machine has no address on a private network. Join the network that the phone is on, or give an address: --host 192.168.1.20',
  )
}
