import { expect, test } from 'vitest'
import { compile } from '../compile.js'

const source = `
contract Child { string public note = "} object \\"A\\" {"; }
contract Parent {
  suint256 secret;
  Child immutable first = new Child();
  function add(suint256 value) external returns (Child, Child) {
    secret += value;
    return (first, new Child());
  }
}`

test.each([false, true])(
  'a shielded contract whose constructor creates another has its deployed code (optimizer: %s)',
  async (optimizer) => {
    const { contracts } = await compile({ sources: { 'A.sol': source }, optimizer })
    const { bytecode, deployedBytecode } = contracts.Parent
    expect(deployedBytecode.length).toBeGreaterThan(contracts.Child.deployedBytecode.length)
    expect(bytecode).toContain(deployedBytecode.slice(2))
  },
)
