import type { Instruction } from '../frame.js'
import { dataInstructions } from './data.js'
import { environmentInstructions } from './environment.js'
import { storageInstructions } from './storage.js'
import { systemInstructions } from './system.js'

/** Prague's instructions, but for those that the interpreter has built in. */
export const pragueInstructions: readonly Instruction[] = [
  ...environmentInstructions,
  ...dataInstructions,
  ...storageInstructions,
  ...systemInstructions,
]
