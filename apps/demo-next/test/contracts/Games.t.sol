// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Test} from "forge-std/Test.sol";
import {ClownBeatdown} from "../../contracts/ClownBeatdown.sol";
import {Walnut} from "../../contracts/Walnut.sol";

contract WalnutTest is Test {
    Walnut walnut = new Walnut(1, suint256(0));

    function testNoLeak_round(suint256 first, suint256 second) public {
        walnut.shake(first);
        walnut.shake(second);
        walnut.hit();
        walnut.look();
        walnut.reset();
    }

    /// A stranger's shakes must not find the kernel by overflowing it.
    function testNoLeak_probe(suint256 kernel, uint256 probe) public {
        walnut.shake(kernel);
        vm.prank(address(0xbad));
        walnut.shake(suint256(probe));
    }
}

contract ClownBeatdownTest is Test {
    ClownBeatdown clown = new ClownBeatdown(1);

    function play() private {
        clown.hit();
        clown.rob();
        clown.reset();
    }

    /// A text of any public length, made of the secret's bytes.
    function toText(sbytes32 secret, uint256 length) private pure returns (string memory) {
        bytes memory text = new bytes(length);
        for (uint256 i; i < length; i++) text[i] = bytes32(secret)[i % 32];
        return string(text);
    }

    function testNoLeak_text(sbytes32 secret, uint8 length) public {
        clown.addSecret(toText(secret, length % 100));
        play();
    }

    /// Sets the private slot that says which secret is to be robbed.
    function pick(sbool second) private {
        vm.store(address(clown), bytes32(uint256(5)), bytes32(uint256(bool(second) ? 1 : 0)));
    }

    function testNoLeak_pick(sbool second) public {
        clown.addSecret("one");
        clown.addSecret("two");
        pick(second);
        clown.hit();
        assertEq(clown.rob(), bytes(bool(second) ? "two" : "one"));
        clown.reset();
    }

    /// The sealed answer is as long as the secret, in words, and a longer one takes more gas to read.
    /// @custom:allow-leak result-length, gas
    function testNoLeak_pickOfUnequalLengths(sbool second) public {
        clown.addSecret("short");
        clown.addSecret("a secret that takes up more than one word");
        pick(second);
        play();
    }
}
