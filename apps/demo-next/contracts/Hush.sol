// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SRC20} from "@shieldkit/solidity/contracts/token/SRC20.sol";

/// Play money: anyone may mint it.
contract Hush is SRC20("Hush", "HUSH", 2) {
    /// With no limit, anyone could find the supply by seeing which amounts overflow it.
    uint256 private constant MOST = 1e12 * 100;

    function mint(suint256 amount) external {
        require(uint256(amount) <= MOST, "MINT_TOO_LARGE");
        _mint(msg.sender, amount);
    }
}
