// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {DIRECTORY} from "@shieldkit/solidity/contracts/predeploys/IDirectory.sol";
import {SRC20} from "@shieldkit/solidity/contracts/token/SRC20.sol";
import {SRC20Compliance} from "@shieldkit/solidity/contracts/token/SRC20Compliance.sol";
import {Test} from "forge-std/Test.sol";
import {Hush} from "../../contracts/Hush.sol";

contract Token is SRC20("Token", "TKN", 18), SRC20Compliance(msg.sender) {
    function mint(address to, suint256 amount) external {
        _mint(to, amount);
    }

    function burn(suint256 amount) external {
        _burn(msg.sender, amount);
    }

    function _update(address from, address to, suint256 amount) internal override(SRC20, SRC20Compliance) {
        super._update(from, to, amount);
    }

    function _spendAllowance(address owner, address spender, suint256 amount) internal override(SRC20, SRC20Compliance) {
        super._spendAllowance(owner, spender, amount);
    }
}

contract SRC20Test is Test {
    address constant BOB = address(0xb0b);
    Token token = new Token();

    function atMost(suint256 amount, suint256 limit) private pure returns (suint256) {
        return suint256(bound(uint256(amount), 0, uint256(limit)));
    }

    /// Spending all, some or none of a balance looks the same.
    function testNoLeak_transferAndBurn(suint256 held, suint256 sent, suint256 burnt) public {
        sent = atMost(sent, held);
        token.mint(address(this), held);
        token.transfer(BOB, sent);
        token.burn(atMost(burnt, held - sent));
        token.balance();
    }

    /// So does spending an unlimited allowance.
    function testNoLeak_transferFrom(suint256 allowed, suint256 amount) public {
        token.mint(address(this), type(suint256).max);
        token.approve(BOB, allowed);
        vm.prank(BOB);
        token.transferFrom(address(this), BOB, atMost(amount, allowed));
        token.allowance(BOB);
    }

    function testNoLeak_permit(suint256 value) public {
        bytes32 typeHash = keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");
        bytes32 message = keccak256(abi.encode(typeHash, vm.addr(1), BOB, uint256(value), 0, 1));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(1, keccak256(abi.encodePacked("\x19\x01", token.DOMAIN_SEPARATOR(), message)));
        token.permit(vm.addr(1), BOB, value, 1, v, r, s);
    }

    /// A stranger can't find a balance by trying amounts.
    function testNoLeak_stranger(suint256 held, uint256 probe) public {
        token.mint(address(this), held);
        vm.prank(BOB);
        try token.transferFrom(address(this), BOB, suint256(probe)) {} catch {}
    }

    /// A revert shows that the amount was more than the balance, and nothing else does.
    /// @custom:allow-leak success
    function testNoLeak_overdraft(suint256 held, suint256 amount) public {
        token.mint(address(this), held);
        try token.transfer(BOB, amount) {} catch {}
    }

    /// The events now hold ciphertexts, which differ. Their cost must not.
    /// @custom:allow-leak logs
    function testNoLeak_withKeys(suint256 held, suint256 amount) public {
        DIRECTORY.setKey(suint256(1));
        vm.prank(BOB);
        DIRECTORY.setKey(suint256(2));
        token.mint(address(this), held);
        token.approve(BOB, amount);
        token.transfer(BOB, atMost(amount, held));
    }

    function testNoLeak_audit(suint256 held) public {
        token.grantRole(token.AUDITOR_ROLE(), address(this));
        token.mint(BOB, held);
        token.auditBalance(BOB);
        token.auditSupply();
    }
}

contract HushTest is Test {
    Hush hush = new Hush();

    function testNoLeak_mint(suint40 first, suint40 second) public {
        hush.mint(suint256(first));
        hush.mint(suint256(second));
    }

    /// @custom:allow-leak success
    function testNoLeak_mintOverLimit(suint256 amount) public {
        try hush.mint(amount) {} catch {}
    }
}
