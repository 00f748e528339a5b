// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SignIn} from "@shieldkit/solidity/contracts/auth/SignIn.sol";
import {Test} from "forge-std/Test.sol";

contract Seat is SignIn {
    address private immutable scope;
    saddress private last;

    constructor(address factory) {
        scope = factory == address(0) ? address(this) : factory;
    }

    function signInScope() public view override returns (address) {
        return scope;
    }

    function viewer() external view returns (address) {
        return _viewer();
    }

    function move(bytes calldata) external returns (address) {
        last = saddress(_msgSender());
        return address(last);
    }
}

contract Relay {
    function pass(address to, bytes calldata data) external returns (bool, bytes memory) {
        return to.call(data);
    }
}

abstract contract SignInSetUp is Test {
    struct Permit {
        uint256 signer;
        address owner;
        address key;
        address scope;
        uint64 expiry;
        uint64 nonce;
        uint8 kind;
    }

    uint256 constant ALICE_KEY = 0xa11ce;
    address constant KEY = address(0x1234);
    bytes constant VIEW = abi.encodeCall(Seat.viewer, ());
    bytes constant MOVE = abi.encodeCall(Seat.move, (""));
    bytes constant REVOKE = abi.encodeCall(SignIn.revokeSignIns, ());

    address alice = vm.addr(ALICE_KEY);
    Seat lobby = new Seat(address(0));
    Seat table = new Seat(address(lobby));

    function permitFor(uint8 kind) internal view returns (Permit memory) {
        return Permit(ALICE_KEY, alice, KEY, address(lobby), uint64(block.timestamp + 60), 0, kind);
    }

    function sign(Permit memory p) internal view returns (bytes memory) {
        bytes32 domainType =
            keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
        bytes32 domain = keccak256(abi.encode(domainType, keccak256("Sign in"), keccak256("1"), block.chainid, p.scope));
        bytes32 permitType = keccak256("SignIn(string allows,address owner,address key,uint64 expiry,uint64 nonce)");
        bytes32 allows = p.kind == 0
            ? keccak256("Reading my private data in this app")
            : keccak256("Reading my private data and acting as me in this app");
        bytes32 message = keccak256(abi.encode(permitType, allows, p.owner, p.key, p.expiry, p.nonce));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(p.signer, keccak256(abi.encodePacked("\x19\x01", domain, message)));
        return abi.encodePacked(p.owner, p.expiry, p.nonce, p.kind, r, s, v, "SignIn/1");
    }

    function send(address from, Seat to, bytes memory data, bytes memory permit) internal returns (bool, bytes memory) {
        vm.prank(from, from);
        return address(to).call(bytes.concat(data, permit));
    }
}

contract SignInTest is SignInSetUp {
    function assertSees(address from, Seat to, bytes memory data, bytes memory permit, address who) private {
        (bool ok, bytes memory result) = send(from, to, data, permit);
        assertTrue(ok);
        assertEq(abi.decode(result, (address)), who);
    }

    function assertFails(address from, Seat to, bytes memory data, bytes memory permit, bytes4 reason) private {
        (bool ok, bytes memory result) = send(from, to, data, permit);
        assertFalse(ok);
        assertEq(bytes32(bytes4(result)), bytes32(reason));
    }

    function assertInvalid(address from, Seat to, bytes memory permit) private {
        assertFails(from, to, VIEW, permit, SignIn.SignInPermitInvalid.selector);
        assertFails(from, to, MOVE, permit, SignIn.SignInPermitInvalid.selector);
    }

    function test_noPermitIsTheSender() public {
        assertSees(KEY, lobby, VIEW, "", KEY);
        assertSees(KEY, table, MOVE, "", KEY);
    }

    function test_aPermitForReadsMakesNoMove() public {
        bytes memory permit = sign(permitFor(0));
        assertSees(KEY, lobby, VIEW, permit, alice);
        assertSees(KEY, table, VIEW, permit, alice);
        assertFails(KEY, table, MOVE, permit, SignIn.SignInPermitOnlyReads.selector);
        assertFails(KEY, lobby, REVOKE, permit, SignIn.SignInPermitOnlyReads.selector);
    }

    function test_aPermitForMovesAlsoReads() public {
        bytes memory permit = sign(permitFor(1));
        assertSees(KEY, table, VIEW, permit, alice);
        assertSees(KEY, table, MOVE, permit, alice);
    }

    function testFuzz_worthlessToAnotherCaller(address caller) public {
        vm.assume(caller != KEY);
        assertInvalid(caller, lobby, sign(permitFor(1)));
    }

    function test_worthlessToAnUnsignedCall() public {
        Permit memory p = permitFor(1);
        p.key = address(0);
        assertInvalid(address(0), lobby, sign(p));
    }

    function test_worthlessToAContractThatPassesItOn() public {
        Relay relay = new Relay();
        Permit memory p = permitFor(1);
        for (uint256 i; i < 2; i++) {
            bytes memory data = bytes.concat(MOVE, sign(p));
            vm.prank(KEY, KEY);
            (bool ok, bytes memory result) = relay.pass(address(lobby), data);
            assertFalse(ok);
            assertEq(result, abi.encodePacked(SignIn.SignInPermitInvalid.selector));
            p.key = address(relay);
        }
    }

    function test_worthlessInAnotherScopeOrChain() public {
        Permit memory p = permitFor(1);
        bytes memory permit = sign(p);
        assertInvalid(KEY, new Seat(address(0)), permit);
        p.scope = address(table);
        assertInvalid(KEY, table, sign(p));
        assertInvalid(KEY, lobby, sign(p));
        vm.chainId(block.chainid + 1);
        assertInvalid(KEY, lobby, permit);
    }

    function test_nobodySignsForAnother() public {
        Permit memory p = permitFor(1);
        p.signer = 0xbad;
        assertInvalid(KEY, lobby, sign(p));
    }

    /// `ecrecover` gives the zero address for a signature that is no signature.
    function test_nobodySignsForTheZeroAddress() public {
        bytes memory permit = abi.encodePacked(address(0), type(uint64).max, uint64(0), uint8(1), new bytes(65));
        assertInvalid(KEY, lobby, bytes.concat(permit, "SignIn/1"));
    }

    function test_everyByteIsSigned() public {
        for (uint256 i; i < 102; i++) {
            bytes memory permit = sign(permitFor(0));
            permit[i] ^= 0x01;
            assertInvalid(KEY, lobby, permit);
        }
    }

    function testFuzz_thereIsNoThirdKind(uint8 kind) public {
        vm.assume(kind > 1);
        assertInvalid(KEY, lobby, sign(permitFor(kind)));
    }

    function test_expires() public {
        Permit memory p = permitFor(1);
        vm.warp(p.expiry - 1);
        assertSees(KEY, table, VIEW, sign(p), alice);
        vm.warp(p.expiry);
        assertFails(KEY, table, VIEW, sign(p), SignIn.SignInPermitExpired.selector);
    }

    function test_oneTransactionRevokesTheWholeScope() public {
        Permit memory p = permitFor(1);
        send(address(0xb0b), lobby, REVOKE, "");
        send(KEY, lobby, REVOKE, "");
        assertFails(alice, table, REVOKE, "", SignIn.SignInWrongScope.selector);
        assertSees(KEY, table, MOVE, sign(p), alice);

        send(alice, lobby, REVOKE, "");
        assertFails(KEY, lobby, VIEW, sign(permitFor(0)), SignIn.SignInPermitRevoked.selector);
        assertFails(KEY, table, MOVE, sign(p), SignIn.SignInPermitRevoked.selector);
        p.nonce = lobby.signInNonce(alice);
        assertSees(KEY, table, MOVE, sign(p), alice);
        send(alice, lobby, REVOKE, "");
        assertFails(KEY, table, MOVE, sign(p), SignIn.SignInPermitRevoked.selector);
    }

    function test_aKeyForMovesRevokesItself() public {
        bytes memory permit = sign(permitFor(1));
        send(KEY, lobby, REVOKE, permit);
        assertFails(KEY, lobby, REVOKE, permit, SignIn.SignInPermitRevoked.selector);
    }

    function test_aPermitCannotBeSignedAheadOfARevocation() public {
        uint256 before = vm.snapshotState();
        send(alice, lobby, REVOKE, "");
        Permit memory p = permitFor(1);
        p.nonce = lobby.signInNonce(alice);
        vm.revertToState(before);
        vm.warp(block.timestamp + 1);
        send(alice, lobby, REVOKE, "");
        assertFails(KEY, lobby, MOVE, sign(p), SignIn.SignInPermitRevoked.selector);
    }

    /// Alice writes a text that ends in her permit for Bob's address, and Bob sends it as an argument.
    function test_anArgumentIsNoPermit() public {
        Permit memory p = permitFor(1);
        p.key = address(0xb0b);
        bytes memory data = abi.encodeCall(Seat.move, (bytes.concat(new bytes(18), sign(p))));
        assertSees(p.key, lobby, data, "", p.key);
    }

    function testFuzz_anotherSuffixIsNoPermit(bytes memory suffix) public {
        assertSees(KEY, lobby, MOVE, bytes.concat(suffix, "x"), KEY);
    }
}

contract SignInLeakTest is SignInSetUp {
    function sendAs(suint256 signer, uint8 kind, suint32 lifetime, bytes memory data) private {
        Permit memory p = permitFor(kind);
        p.signer = bound(uint256(signer), 1, type(uint128).max);
        p.owner = vm.addr(p.signer);
        p.expiry += uint32(lifetime);
        (bool ok,) = send(KEY, table, data, sign(p));
        assertTrue(ok);
    }

    function testNoLeak_whoReadsAndUnderWhichPermit(suint256 signer, suint8 kind, suint32 lifetime) public {
        sendAs(signer, uint8(kind) % 2, lifetime, VIEW);
    }

    function testNoLeak_whoMoves(suint256 signer, suint32 lifetime) public {
        sendAs(signer, 1, lifetime, MOVE);
    }
}
