import { type Command, InvalidArgumentError } from 'commander'
import { type Cleanups, type ServeFlags, serve } from '../serve/serve.js'

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']

const wholeNumber = (min: number, max: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`)
}

export function register(command: Command): void {
  command
    .usage('[options] [-- command]')
    .argument(
      '[command...]',
      "the app's own server, which must listen on PORT, such as: next start",
    )
    .option(
      '-p, --port <port>',
      '0 picks a free one (default: PORT, or 3000)',
      wholeNumber(0, 65_535),
    )
    .option('--host <address>', 'the address to listen on', '0.0.0.0')
    .option('--data <folder>', 'where the keys and the chain are kept (default: .shieldkit-data)')
    .option('--static <folder>', "the built app's files (default: dist, or else next start)")
    .option('--build <script>', 'the npm script that builds the app (default: build)')
    .option('--no-build', 'serve the app as it was last built')
    .option('--trust-proxy', "take each visitor's address from X-Forwarded-For")
    .option(
      '--max-chain-size <MiB>',
      'refuse writes once a chain has this size (default: 256)',
      (text) => wholeNumber(1, 1_000_000)(text) * 2 ** 20,
    )
    .option('--reset', 'deploy every contract anew, on the same chain')
    .option('--resend <calls...>', 'send these calls again, if a start stops to ask about them')
    .option(
      '--keep <calls...>',
      'leave these calls as they are, if a start stops to ask about them',
    )
    .action(async (words: string[], flags: ServeFlags) => {
      const cleanups: Cleanups = []
      let stop = () => {}
      const stopped = new Promise<void>((resolve) => {
        stop = resolve
      })
      for (const signal of signals) process.on(signal, stop)
      try {
        await Promise.race([stopped, serve(words, flags, cleanups)])
      } finally {
        // A start that is interrupted may still be adding to the list.
        while (cleanups.length > 0) await cleanups.pop()?.()
        for (const signal of signals) process.off(signal, stop)
      }
      process.exit(0)
    })
}
