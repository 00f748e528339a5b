// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SignIn} from "@shieldkit/solidity/contracts/auth/SignIn.sol";

/// Keeps one number for each account, which only that account can read. With `SignIn`, a wallet
/// signs once, and the page then reads for it with no more prompts.
contract Safe is SignIn {
    // A `suint256` is stored in a private slot.
    mapping(address => suint256) private numbers;

    function save(suint256 number) external {
        numbers[_msgSender()] = number;
    }

    /// The app signs this read, so nobody can pose as the viewer. Use `_viewer()` only in views.
    function mine() external view returns (uint256) {
        return uint256(numbers[_viewer()]);
    }
}
