const { ethers } = require('hardhat')

async function main() {
  const { abi, bytecode } = JSON.parse(process.env.TEN_ARTIFACT)
  const [owner, stranger] = await ethers.getSigners()
  const factory = await ethers.getContractFactory(abi, bytecode, owner)
  const contract = await (await factory.deploy()).waitForDeployment()
  const receipt = await (await contract.storeValue(42)).wait()
  const outcome = {
    event: receipt.logs.map(({ eventName }) => eventName),
    value: Number(await contract.getValue(owner)),
    refusal: await contract
      .connect(stranger)
      .getValue(owner)
      .catch(({ message }) => message),
  }
  console.log(`Outcome: ${JSON.stringify(outcome)}`)
}

main()
