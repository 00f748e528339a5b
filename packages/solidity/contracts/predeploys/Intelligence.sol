// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {DIRECTORY} from "./IDirectory.sol";
import {IIntelligence} from "./IIntelligence.sol";

contract Intelligence is IIntelligence {
    /// In slot 0, where a genesis block sets it.
    address public owner;
    address[] public providers;

    modifier onlyOwner() {
        require(msg.sender == owner, "UNAUTHORIZED");
        _;
    }

    constructor() {
        owner = msg.sender;
    }

    function numProviders() external view returns (uint256) {
        return providers.length;
    }

    function addProvider(address provider) external onlyOwner {
        require(indexOf(provider) == providers.length, "DUPLICATE_PROVIDER");
        require(DIRECTORY.checkHasKey(provider), "PROVIDER_NO_KEY");
        providers.push(provider);
        emit ProviderAdded(provider);
    }

    function removeProvider(address provider) external onlyOwner {
        uint256 index = indexOf(provider);
        require(index < providers.length, "PROVIDER_NOT_FOUND");
        providers[index] = providers[providers.length - 1];
        providers.pop();
        emit ProviderRemoved(provider);
    }

    function transferOwnership(address newOwner) external onlyOwner {
        require(newOwner != address(0), "ZERO_OWNER");
        owner = newOwner;
        emit OwnershipTransferred(newOwner);
    }

    /// Every provider has a key: it needs one to be added, and a key can't be taken back.
    function encryptToProviders(bytes calldata plaintext)
        external
        returns (bytes32[] memory keyHashes, bytes[] memory ciphertexts)
    {
        keyHashes = new bytes32[](providers.length);
        ciphertexts = new bytes[](keyHashes.length);
        for (uint256 i; i < keyHashes.length; i++) {
            keyHashes[i] = DIRECTORY.keyHash(providers[i]);
            ciphertexts[i] = DIRECTORY.encrypt(providers[i], plaintext);
        }
    }

    /// The length of the list, for an account that is not in it.
    function indexOf(address provider) private view returns (uint256 index) {
        while (index < providers.length && providers[index] != provider) index++;
    }
}
