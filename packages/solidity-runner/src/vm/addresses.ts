// Forge's well-known addresses, in lower case as the engine has them.

export const cheatcodeAddress = '0x7109709ecfa91a80626ff3989d68f67f5b1dd12d'
export const create2Deployer = '0x4e59b44847b379578588920ca78fbf26c0b4956c'
export const libraryDeployer = '0x1f95d37f27ea0dea9c252fc09d5a6eaa97647353'
export const defaultSender = '0x1804c8ab1f12e6bbf3894d4083f33e07309d1f38'

/** An assertion that does not revert sets this slot of the cheatcode address: `bytes32("failed")`. */
export const failedSlot: bigint = 0x6661696c6564n << 208n
