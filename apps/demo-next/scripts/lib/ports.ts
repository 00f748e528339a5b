import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import type { Values } from './command'

export const host = '127.0.0.1'

/** Gives the port that a flag asks for, or a free one for 0, and explains it if it is taken. */
export async function choosePort(
  values: Values,
  { flag, fallback, user }: { flag: string; fallback: number; user: string },
): Promise<number> {
  const text = String(values[flag] ?? fallback)
  const port = Number(text)
  if (!/^\d+$/.test(text) || port > 65_535) {
    throw new Error(`--${flag} takes a number from 0 to 65535, not "${text}".`)
  }
  const server = createServer().listen(port, host)
  await once(server, 'listening').catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error
    throw new Error(
      `Port ${port}, for ${user}, is in use. Stop the program that has it (another npm start?), ` +
        `or choose a port:\n\n  npm start -- --${flag} ${port + 10}\n`,
    )
  })
  const chosen = (server.address() as AddressInfo).port
  await once(server.close(), 'close')
  return chosen
}
