// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Lists the compliance providers, who each get their own copy of every encrypted event.
interface IIntelligence {
    event ProviderAdded(address indexed provider);
    event ProviderRemoved(address indexed provider);
    event OwnershipTransferred(address indexed newOwner);

    function owner() external view returns (address);

    function providers(uint256 index) external view returns (address);

    function numProviders() external view returns (uint256);

    /// The provider must have a key in the Directory.
    function addProvider(address provider) external;

    /// The last provider takes the place of the one removed.
    function removeProvider(address provider) external;

    function transferOwnership(address newOwner) external;

    function encryptToProviders(bytes calldata plaintext)
        external
        returns (bytes32[] memory keyHashes, bytes[] memory ciphertexts);
}

IIntelligence constant INTELLIGENCE = IIntelligence(0x1000000000000000000000000000000000000005);
