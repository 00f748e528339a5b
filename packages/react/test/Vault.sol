// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// One private number per account, and a public count of changes.
contract Vault {
    uint256 public changes;
    mapping(address => suint256) private secrets;

    error NotYours(uint256 secret);

    constructor(uint256 firstCount) {
        changes = firstCount;
    }

    function put(suint256 secret) external payable {
        secrets[msg.sender] = secret;
        changes += 1;
    }

    function swap(suint256 secret) external payable returns (uint256 old) {
        old = uint256(secrets[msg.sender]);
        secrets[msg.sender] = secret;
    }

    function touch() external {
        changes += 1;
    }

    function refuse() external {
        changes += 1;
        revert("REFUSED");
    }

    function mine() external view returns (uint256) {
        return uint256(secrets[msg.sender]);
    }

    function minePlus(suint256 extra) external view returns (uint256) {
        return uint256(secrets[msg.sender] + extra);
    }

    function blurt() external view returns (uint256) {
        revert NotYours(uint256(secrets[msg.sender]));
    }

    function changesPlus(uint256 extra) external view returns (uint256) {
        return changes + extra;
    }

    function caller() external view returns (address) {
        return msg.sender;
    }

    function check() external view {}
}
