// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {Test} from "forge-std/Test.sol";
import {Pool, Token} from "../src/Exchange.sol";

abstract contract Fixture is Test {
    uint256 internal constant FUNDS = 1e24;

    Token internal base;
    Token internal quote;
    Pool internal pool;
    address internal alice = address(0xA11CE);
    address internal bob = address(0xB0B);

    function setUp() public virtual {
        (base, quote) = (new Token(), new Token());
        pool = new Pool(base, quote);
        fund(alice);
        fund(address(this));
        pool.deposit(FUNDS / 2);
    }

    function fund(address account) internal {
        base.mint(account, FUNDS);
        quote.mint(account, FUNDS);
        vm.startPrank(account);
        base.approve(address(pool), type(uint256).max);
        quote.approve(address(pool), type(uint256).max);
        vm.stopPrank();
    }

    function product() internal view returns (uint256) {
        (uint256 x, uint256 y) = pool.reserves();
        return x * y;
    }
}

contract TokenTest is Fixture {
    function test_supply() public view { assertEq(base.totalSupply(), 2 * FUNDS); }
    function test_minter() public view { assertEq(base.minter(), address(this)); }

    function test_transfer() public {
        base.transfer(bob, 1);
        assertEq(base.balanceOf(bob), 1);
    }

    function test_emptyAccount() public {
        vm.prank(bob);
        vm.expectRevert();
        base.transfer(alice, 1);
    }

    function testFuzz_mint(address to, uint128 amount) public {
        uint256 before = base.balanceOf(to);
        base.mint(to, amount);
        assertEq(base.balanceOf(to), before + amount);
    }

    function testFuzz_onlyMinter(address caller, uint256 amount) public {
        vm.assume(caller != address(this));
        vm.prank(caller);
        vm.expectRevert("not the minter");
        base.mint(caller, amount);
    }

    function testFuzz_transfer(uint256 amount) public {
        amount = bound(amount, 0, FUNDS);
        vm.expectEmit();
        emit Token.Transfer(alice, bob, amount);
        vm.prank(alice);
        base.transfer(bob, amount);
        assertEq(base.balanceOf(bob), amount);
    }

    function testFuzz_overdraft(uint256 amount) public {
        amount = bound(amount, FUNDS + 1, type(uint256).max);
        vm.prank(alice);
        vm.expectRevert(abi.encodeWithSelector(Token.Insufficient.selector, FUNDS));
        base.transfer(bob, amount);
    }

    function testFuzz_allowance(uint96 allowed, uint256 spent) public {
        spent = bound(spent, 0, allowed < FUNDS ? allowed : FUNDS);
        vm.prank(alice);
        base.approve(bob, allowed);
        vm.prank(bob);
        base.transferFrom(alice, bob, spent);
        assertEq(base.allowance(alice, bob), allowed - spent);
    }
}

contract PoolTest is Fixture {
    function test_firstShares() public view { assertEq(pool.shares(address(this)), FUNDS / 2); }

    function test_swap() public { assertEq(pool.swap(true, 1000, 0), 996); }

    function test_withdrawAll() public {
        pool.withdraw(FUNDS / 2);
        assertEq(product(), 0);
    }

    function test_noShares() public {
        vm.prank(alice);
        vm.expectRevert();
        pool.withdraw(1);
    }

    function testFuzz_deposit(uint256 amount) public {
        amount = bound(amount, 1, FUNDS);
        vm.prank(alice);
        assertEq(pool.deposit(amount), amount);
    }

    function testFuzz_depositAndWithdraw(uint256 amount) public {
        vm.startPrank(alice);
        pool.withdraw(pool.deposit(bound(amount, 1, FUNDS)));
        assertLe(base.balanceOf(alice), FUNDS);
    }

    function testFuzz_productGrows(bool sellsBase, uint256 amount) public {
        uint256 before = product();
        vm.prank(alice);
        pool.swap(sellsBase, bound(amount, 0, FUNDS), 0);
        assertGe(product(), before);
    }

    function testFuzz_roundTripLoses(uint256 amount) public {
        amount = bound(amount, 1, FUNDS);
        vm.startPrank(alice);
        assertLt(pool.swap(false, pool.swap(true, amount, 0), 0), amount);
    }

    function testFuzz_slippage(uint256 amount) public {
        amount = bound(amount, 1, FUNDS);
        vm.expectRevert("slippage");
        pool.swap(true, amount, amount);
    }
}

contract Trader is Fixture {
    constructor(Pool given) { pool = given; }

    function trade(bool sellsBase, uint256 amount) external {
        vm.prank(alice);
        pool.swap(sellsBase, bound(amount, 0, FUNDS / 1000), 0);
    }
}

contract PoolInvariantTest is Fixture {
    function setUp() public override {
        super.setUp();
        FuzzSelector memory chosen = FuzzSelector(address(new Trader(pool)), new bytes4[](1));
        chosen.selectors[0] = Trader.trade.selector;
        targetContract(chosen.addr);
        targetSelector(chosen);
    }

    /// forge-config: default.invariant.runs = 32
    function invariant_productNeverFalls() public view { assertGe(product(), (FUNDS / 2) ** 2); }
}
