// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Deploys at an address that depends only on a salt and the creation code.
contract Create2Deployer {
    /// Takes the 32-byte salt and then the code, with no selector. Returns the address's 20 bytes.
    fallback(bytes calldata input) external payable returns (bytes memory) {
        bytes32 salt = bytes32(input[:32]);
        bytes memory code = input[32:];
        address created;
        assembly ("memory-safe") {
            created := create2(callvalue(), add(code, 32), mload(code), salt)
        }
        require(created != address(0));
        return abi.encodePacked(created);
    }
}
