// Runs before each root command that needs a tool, so that any of them works in a fresh clone.
import { install } from './setup.mjs'

await install()
