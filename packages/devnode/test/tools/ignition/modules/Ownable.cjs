const { buildModule } = require('@nomicfoundation/hardhat-ignition/modules')

module.exports = buildModule('Test', (module) => {
  const ownable = module.contract('Ownable', JSON.parse(process.env.ARTIFACT))
  module.call(ownable, 'set', [5])
  return { ownable }
})
