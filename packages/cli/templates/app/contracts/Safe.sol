// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Keeps one number for each account, which only that account can read.
contract Safe {
    // A `suint256` is stored in a private slot.
    mapping(address => suint256) private numbers;

    function save(suint256 number) external {
        numbers[msg.sender] = number;
    }

    /// The app signs this read, so nobody can pose as `msg.sender`.
    function mine() external view returns (uint256) {
        return uint256(numbers[msg.sender]);
    }
}
