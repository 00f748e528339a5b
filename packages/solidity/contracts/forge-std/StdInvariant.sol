// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

/// Chooses, in `setUp`, what an invariant test calls and from whom. The runner reads the public functions.
abstract contract StdInvariant {
    struct FuzzSelector {
        address addr;
        bytes4[] selectors;
    }

    address[] private _targetContracts;
    address[] private _targetSenders;
    FuzzSelector[] private _targetSelectors;
    address[] private _excludeContracts;
    address[] private _excludeSenders;
    FuzzSelector[] private _excludeSelectors;

    function targetContract(address target) internal { _targetContracts.push(target); }
    function targetSender(address sender) internal { _targetSenders.push(sender); }
    function targetSelector(FuzzSelector memory functions) internal { _targetSelectors.push(functions); }
    function excludeContract(address target) internal { _excludeContracts.push(target); }
    function excludeSender(address sender) internal { _excludeSenders.push(sender); }
    function excludeSelector(FuzzSelector memory functions) internal { _excludeSelectors.push(functions); }

    function targetContracts() public view returns (address[] memory) { return _targetContracts; }
    function targetSenders() public view returns (address[] memory) { return _targetSenders; }
    function targetSelectors() public view returns (FuzzSelector[] memory) { return _targetSelectors; }
    function excludeContracts() public view returns (address[] memory) { return _excludeContracts; }
    function excludeSenders() public view returns (address[] memory) { return _excludeSenders; }
    function excludeSelectors() public view returns (FuzzSelector[] memory) { return _excludeSelectors; }
}
