import type { Instruction } from '../frame.js'
import { arithmeticInstructions } from './arithmetic.js'
import { dataInstructions } from './data.js'
import { environmentInstructions } from './environment.js'
import { storageInstructions } from './storage.js'
import { systemInstructions } from './system.js'

/** Prague's opcodes, but for the operations, jumps and stack moves that blocks are made of. */
export const pragueInstructions: readonly Instruction[] = [
  ...arithmeticInstructions,
  ...environmentInstructions,
  ...dataInstructions,
  ...storageInstructions,
  ...systemInstructions,
]
