// Compiles the contracts that every Seismic chain starts with.
import { writeRuntimeCode } from './writeRuntimeCode.mjs'

await writeRuntimeCode()
