// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IPublicCallbacks} from "@shieldkit/solidity/contracts/ten/IPublicCallbacks.sol";
import {ITenSystemCalls} from "@shieldkit/solidity/contracts/ten/ITenSystemCalls.sol";
import {Test} from "forge-std/Test.sol";
import {CoinFlip} from "../../contracts/CoinFlip.sol";

/// TEN hides this contract's storage, and shows its events only to the player. Gas and balances show.
/// @custom:allow-leak storage, logs
contract CoinFlipTest is Test {
    address constant SYSTEM = address(0x5157e);
    address constant CALLBACKS = address(0xca11);
    /// `new` would build this plain contract with the test, through the IR pipeline, and change its gas.
    CoinFlip coin = CoinFlip(payable(deployCode("CoinFlip.sol:CoinFlip", abi.encode(SYSTEM, CALLBACKS))));

    function setUp() public {
        vm.deal(address(coin), 1 ether);
        vm.mockCall(CALLBACKS, IPublicCallbacks.register.selector, abi.encode(1));
    }

    function testNoLeak_flips(sbool[2] memory isHeads, sbytes32 salt, suint256 entropy) public {
        vm.mockCall(SYSTEM, ITenSystemCalls.getRandomNumber.selector, abi.encode(uint256(entropy)));
        for (uint256 i; i < 2; i++) {
            uint8 call = bool(isHeads[i]) ? 1 : 2;
            coin.flip(call, bytes32(salt));
            vm.prank(CALLBACKS);
            coin.land(address(this), call, bytes32(salt));
        }
        coin.myScore();
    }
}
