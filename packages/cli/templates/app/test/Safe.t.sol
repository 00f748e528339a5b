// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Test} from "forge-std/Test.sol";
import {Safe} from "../contracts/Safe.sol";

contract SafeTest is Test {
    Safe safe;

    function setUp() public {
        safe = new Safe();
    }

    /// A test with parameters is run with many random values.
    function testOnlyTheOwnerReadsIt(suint256 number) public {
        safe.save(number);
        assertEq(safe.mine(), uint256(number));

        vm.prank(makeAddr("stranger"));
        assertEq(safe.mine(), 0);
    }

    /// A `testNoLeak` test is run with many secrets. It fails if an onlooker could tell two runs
    /// apart: by gas, a revert, an event or public storage. Make `save` emit the number to see.
    function testNoLeakWhenSaving(suint256 first, suint256 second) public {
        safe.save(first);
        safe.save(second);
    }
}
