// Compiles the contracts for the type checker, with the compiler's source in place of its build.
import { buildContracts } from '@shieldkit/solidity'

await buildContracts({ inputs: ['contracts'], out: 'generated' })
