// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {StdStorage, stdStorage} from "./StdStorage.sol";
import {Vm} from "./Vm.sol";

/// The helpers that a script can use too.
abstract contract StdCheatsSafe {
    Vm private constant vm = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

    struct Account {
        address addr;
        uint256 key;
    }

    /// A labelled account whose key is the hash of its name.
    function makeAddrAndKey(string memory name) internal virtual returns (address addr, uint256 key) {
        key = uint256(keccak256(bytes(name)));
        addr = vm.addr(key);
        vm.label(addr, name);
    }

    function makeAddr(string memory name) internal virtual returns (address addr) {
        (addr,) = makeAddrAndKey(name);
    }

    function makeAccount(string memory name) internal virtual returns (Account memory) {
        (address addr, uint256 key) = makeAddrAndKey(name);
        return Account(addr, key);
    }

    function deriveRememberKey(string memory mnemonic, uint32 index) internal virtual returns (address, uint256) {
        uint256 key = vm.deriveKey(mnemonic, index);
        return (vm.rememberKey(key), key);
    }

    function deployCode(string memory artifact) internal virtual returns (address) {
        return deployCode(artifact, "", 0);
    }

    function deployCode(string memory artifact, bytes memory args) internal virtual returns (address) {
        return deployCode(artifact, args, 0);
    }

    function deployCode(string memory artifact, uint256 value) internal virtual returns (address) {
        return deployCode(artifact, "", value);
    }

    function deployCode(string memory artifact, bytes memory args, uint256 value) internal virtual returns (address made) {
        bytes memory code = bytes.concat(vm.getCode(artifact), args);
        assembly ("memory-safe") {
            made := create(value, add(code, 32), mload(code))
        }
        require(made != address(0), "deployCode: the constructor reverted");
    }

    function assumeNotZeroAddress(address account) internal pure virtual {
        vm.assume(account != address(0));
    }

    /// Rules out every address up to 0xff, which covers Seismic's precompiles too.
    function assumeNotPrecompile(address account) internal pure virtual {
        vm.assume(account == address(0) || account > address(0xff));
    }

    function assumeNotForgeAddress(address account) internal pure virtual {
        vm.assume(account != address(vm));
        vm.assume(account != 0x000000000000000000636F6e736F6c652e6c6f67);
        vm.assume(account != 0x4e59b44847b379578588920cA78FbF26c0B4956C);
    }
}

abstract contract StdCheats is StdCheatsSafe {
    using stdStorage for StdStorage;

    Vm private constant vm = Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
    uint256 private constant RICH = 2 ** 128;

    StdStorage private _search;

    function skip(uint256 time) internal virtual { vm.warp(vm.getBlockTimestamp() + time); }
    function rewind(uint256 time) internal virtual { vm.warp(vm.getBlockTimestamp() - time); }

    // A hoax is a prank by an account that has been given ether.
    function hoax(address sender) internal virtual { hoax(sender, RICH); }
    function hoax(address sender, uint256 balance) internal virtual { vm.deal(sender, balance); vm.prank(sender); }
    function hoax(address sender, address origin) internal virtual { hoax(sender, origin, RICH); }
    function hoax(address sender, address origin, uint256 balance) internal virtual { vm.deal(sender, balance); vm.prank(sender, origin); }
    function startHoax(address sender) internal virtual { startHoax(sender, RICH); }
    function startHoax(address sender, uint256 balance) internal virtual { vm.deal(sender, balance); vm.startPrank(sender); }
    function startHoax(address sender, address origin) internal virtual { startHoax(sender, origin, RICH); }
    function startHoax(address sender, address origin, uint256 balance) internal virtual { vm.deal(sender, balance); vm.startPrank(sender, origin); }
    function changePrank(address sender) internal virtual { vm.stopPrank(); vm.startPrank(sender); }
    function changePrank(address sender, address origin) internal virtual { vm.stopPrank(); vm.startPrank(sender, origin); }

    function deal(address account, uint256 balance) internal virtual {
        vm.deal(account, balance);
    }

    /// Sets an account's balance of an ERC-20 token.
    function deal(address token, address account, uint256 balance) internal virtual {
        deal(token, account, balance, false);
    }

    function deal(address token, address account, uint256 balance, bool adjustsSupply) internal virtual {
        if (adjustsSupply) {
            uint256 held = _search.target(token).sig("balanceOf(address)").with_key(account).read_uint();
            uint256 supply = _search.target(token).sig("totalSupply()").read_uint();
            _search.target(token).sig("totalSupply()").checked_write(supply + balance - held);
        }
        _search.target(token).sig("balanceOf(address)").with_key(account).checked_write(balance);
    }

    function deployCodeTo(string memory artifact, address where) internal virtual {
        deployCodeTo(artifact, "", 0, where);
    }

    function deployCodeTo(string memory artifact, bytes memory args, address where) internal virtual {
        deployCodeTo(artifact, args, 0, where);
    }

    /// Runs the constructor as the code of `where`, so that its storage is set up there.
    function deployCodeTo(string memory artifact, bytes memory args, uint256 value, address where) internal virtual {
        vm.etch(where, bytes.concat(vm.getCode(artifact), args));
        (bool isDeployed, bytes memory code) = where.call{value: value}("");
        require(isDeployed, "deployCodeTo: the constructor reverted");
        vm.etch(where, code);
    }
}
