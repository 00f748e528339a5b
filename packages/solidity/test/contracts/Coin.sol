// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SRC20} from "@shieldkit/solidity/contracts/token/SRC20.sol";
import {SRC20Compliance} from "@shieldkit/solidity/contracts/token/SRC20Compliance.sol";

contract Coin is SRC20Compliance {
    constructor() SRC20("Coin", "COIN", 6) SRC20Compliance(msg.sender) {}

    function mint(address to, suint256 amount) external onlyIssuer {
        _mint(to, amount);
    }

    function burn(suint256 amount) external {
        _burn(msg.sender, amount);
    }
}
