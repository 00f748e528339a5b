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

/// Does what a token's own functions don't: two payments in one transaction, and a broken log.
contract Prankster {
    event Transfer(address indexed from, address indexed to, bytes32 indexed encryptKeyHash, bytes encryptedAmount);

    function payTwice(Coin coin, address to, suint256 amount) external {
        coin.transferFrom(msg.sender, to, amount);
        coin.transferFrom(msg.sender, to, amount);
    }

    function log(bytes32 keyHash, bytes calldata data) external {
        emit Transfer(msg.sender, msg.sender, keyHash, data);
    }
}
