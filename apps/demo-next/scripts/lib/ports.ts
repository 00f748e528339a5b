import type { Values } from './command'

export const host = '127.0.0.1'

/** Calls `listen` with the port that a flag asks for, and explains it if that port is taken. */
export async function onPort<result>(
  values: Values,
  { flag, fallback, user }: { flag: string; fallback: number; user: string },
  listen: (port: number) => Promise<result>,
): Promise<result> {
  const text = String(values[flag] ?? fallback)
  const port = Number(text)
  if (!/^\d+$/.test(text) || port > 65_535) {
    throw new Error(`--${flag} takes a number from 0 to 65535, not "${text}".`)
  }
  try {
    return await listen(port)
  } catch (error) {
    if (!isPortTaken(error)) throw error
    throw new Error(
      `Port ${port}, for ${user}, is in use. Stop the program that has it (another npm start?), ` +
        `or choose a port:\n\n  npm start -- --${flag} ${port + 10}\n`,
    )
  }
}

function isPortTaken(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  return ('code' in error && error.code === 'EADDRINUSE') || isPortTaken(error.cause)
}
