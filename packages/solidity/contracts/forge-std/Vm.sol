// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

/// The cheatcodes that leave the chain as it is, which a script can use.
interface VmSafe {
    struct Log {
        bytes32[] topics;
        bytes data;
        address emitter;
    }

    struct PotentialRevert {
        address reverter;
        bool partialMatch;
        bytes revertData;
    }

    struct Wallet {
        address addr;
        uint256 publicKeyX;
        uint256 publicKeyY;
        uint256 privateKey;
    }

    struct SignedDelegation {
        uint8 v;
        bytes32 r;
        bytes32 s;
        uint64 nonce;
        address implementation;
    }

    // The environment
    function envExists(string calldata name) external view returns (bool);
    function setEnv(string calldata name, string calldata value) external;
    function envBool(string calldata name) external view returns (bool);
    function envBool(string calldata name, string calldata delimiter) external view returns (bool[] memory);
    function envOr(string calldata name, bool otherwise) external view returns (bool);
    function envOr(string calldata name, string calldata delimiter, bool[] calldata otherwise) external view returns (bool[] memory);
    function envUint(string calldata name) external view returns (uint256);
    function envUint(string calldata name, string calldata delimiter) external view returns (uint256[] memory);
    function envOr(string calldata name, uint256 otherwise) external view returns (uint256);
    function envOr(string calldata name, string calldata delimiter, uint256[] calldata otherwise) external view returns (uint256[] memory);
    function envInt(string calldata name) external view returns (int256);
    function envInt(string calldata name, string calldata delimiter) external view returns (int256[] memory);
    function envOr(string calldata name, int256 otherwise) external view returns (int256);
    function envOr(string calldata name, string calldata delimiter, int256[] calldata otherwise) external view returns (int256[] memory);
    function envAddress(string calldata name) external view returns (address);
    function envAddress(string calldata name, string calldata delimiter) external view returns (address[] memory);
    function envOr(string calldata name, address otherwise) external view returns (address);
    function envOr(string calldata name, string calldata delimiter, address[] calldata otherwise) external view returns (address[] memory);
    function envBytes32(string calldata name) external view returns (bytes32);
    function envBytes32(string calldata name, string calldata delimiter) external view returns (bytes32[] memory);
    function envOr(string calldata name, bytes32 otherwise) external view returns (bytes32);
    function envOr(string calldata name, string calldata delimiter, bytes32[] calldata otherwise) external view returns (bytes32[] memory);
    function envString(string calldata name) external view returns (string memory);
    function envString(string calldata name, string calldata delimiter) external view returns (string[] memory);
    function envOr(string calldata name, string calldata otherwise) external view returns (string memory);
    function envOr(string calldata name, string calldata delimiter, string[] calldata otherwise) external view returns (string[] memory);
    function envBytes(string calldata name) external view returns (bytes memory);
    function envBytes(string calldata name, string calldata delimiter) external view returns (bytes[] memory);
    function envOr(string calldata name, bytes calldata otherwise) external view returns (bytes memory);
    function envOr(string calldata name, string calldata delimiter, bytes[] calldata otherwise) external view returns (bytes[] memory);

    // Files
    function projectRoot() external view returns (string memory);
    function exists(string calldata path) external view returns (bool);
    function isFile(string calldata path) external view returns (bool);
    function isDir(string calldata path) external view returns (bool);
    function readFile(string calldata path) external view returns (string memory);
    function readLine(string calldata path) external view returns (string memory);
    function closeFile(string calldata path) external;
    function readFileBinary(string calldata path) external view returns (bytes memory);
    function writeFile(string calldata path, string calldata text) external;
    function writeFileBinary(string calldata path, bytes calldata data) external;
    function writeLine(string calldata path, string calldata text) external;
    function deployCode(string calldata artifact) external returns (address);
    function deployCode(string calldata artifact, uint256 value) external returns (address);
    function deployCode(string calldata artifact, bytes32 salt) external returns (address);
    function deployCode(string calldata artifact, uint256 value, bytes32 salt) external returns (address);
    function deployCode(string calldata artifact, bytes calldata args) external returns (address);
    function deployCode(string calldata artifact, bytes calldata args, uint256 value) external returns (address);
    function deployCode(string calldata artifact, bytes calldata args, bytes32 salt) external returns (address);
    function deployCode(string calldata artifact, bytes calldata args, uint256 value, bytes32 salt) external returns (address);
    function getCode(string calldata artifact) external view returns (bytes memory);
    function getDeployedCode(string calldata artifact) external view returns (bytes memory);

    // JSON
    function keyExists(string calldata json, string calldata key) external view returns (bool);
    function keyExistsJson(string calldata json, string calldata key) external view returns (bool);
    function parseJson(string calldata json) external pure returns (bytes memory);
    function parseJson(string calldata json, string calldata key) external pure returns (bytes memory);
    function parseJsonKeys(string calldata json, string calldata key) external pure returns (string[] memory);
    function parseJsonBool(string calldata json, string calldata key) external pure returns (bool);
    function parseJsonBoolArray(string calldata json, string calldata key) external pure returns (bool[] memory);
    function parseJsonUint(string calldata json, string calldata key) external pure returns (uint256);
    function parseJsonUintArray(string calldata json, string calldata key) external pure returns (uint256[] memory);
    function parseJsonInt(string calldata json, string calldata key) external pure returns (int256);
    function parseJsonIntArray(string calldata json, string calldata key) external pure returns (int256[] memory);
    function parseJsonAddress(string calldata json, string calldata key) external pure returns (address);
    function parseJsonAddressArray(string calldata json, string calldata key) external pure returns (address[] memory);
    function parseJsonBytes32(string calldata json, string calldata key) external pure returns (bytes32);
    function parseJsonBytes32Array(string calldata json, string calldata key) external pure returns (bytes32[] memory);
    function parseJsonString(string calldata json, string calldata key) external pure returns (string memory);
    function parseJsonStringArray(string calldata json, string calldata key) external pure returns (string[] memory);
    function parseJsonBytes(string calldata json, string calldata key) external pure returns (bytes memory);
    function parseJsonBytesArray(string calldata json, string calldata key) external pure returns (bytes[] memory);
    function parseJsonType(string calldata json, string calldata description) external pure returns (bytes memory);
    function parseJsonType(string calldata json, string calldata key, string calldata description) external pure returns (bytes memory);
    function parseJsonTypeArray(string calldata json, string calldata key, string calldata description) external pure returns (bytes memory);
    function serializeJson(string calldata object, string calldata json) external returns (string memory);
    function serializeJsonType(string calldata description, bytes calldata value) external pure returns (string memory);
    function serializeJsonType(string calldata object, string calldata key, string calldata description, bytes calldata value) external returns (string memory);
    function serializeUintToHex(string calldata object, string calldata key, uint256 value) external returns (string memory);
    function serializeBool(string calldata object, string calldata key, bool value) external returns (string memory);
    function serializeBool(string calldata object, string calldata key, bool[] calldata values) external returns (string memory);
    function serializeUint(string calldata object, string calldata key, uint256 value) external returns (string memory);
    function serializeUint(string calldata object, string calldata key, uint256[] calldata values) external returns (string memory);
    function serializeInt(string calldata object, string calldata key, int256 value) external returns (string memory);
    function serializeInt(string calldata object, string calldata key, int256[] calldata values) external returns (string memory);
    function serializeAddress(string calldata object, string calldata key, address value) external returns (string memory);
    function serializeAddress(string calldata object, string calldata key, address[] calldata values) external returns (string memory);
    function serializeBytes32(string calldata object, string calldata key, bytes32 value) external returns (string memory);
    function serializeBytes32(string calldata object, string calldata key, bytes32[] calldata values) external returns (string memory);
    function serializeString(string calldata object, string calldata key, string calldata value) external returns (string memory);
    function serializeString(string calldata object, string calldata key, string[] calldata values) external returns (string memory);
    function serializeBytes(string calldata object, string calldata key, bytes calldata value) external returns (string memory);
    function serializeBytes(string calldata object, string calldata key, bytes[] calldata values) external returns (string memory);
    function writeJson(string calldata json, string calldata path) external;

    // Strings
    function parseBool(string calldata text) external pure returns (bool);
    function toString(bool value) external pure returns (string memory);
    function parseUint(string calldata text) external pure returns (uint256);
    function toString(uint256 value) external pure returns (string memory);
    function parseInt(string calldata text) external pure returns (int256);
    function toString(int256 value) external pure returns (string memory);
    function parseAddress(string calldata text) external pure returns (address);
    function toString(address value) external pure returns (string memory);
    function parseBytes32(string calldata text) external pure returns (bytes32);
    function toString(bytes32 value) external pure returns (string memory);
    function parseBytes(string calldata text) external pure returns (bytes memory);
    function toString(bytes calldata value) external pure returns (string memory);
    function toLowercase(string calldata text) external pure returns (string memory);
    function toUppercase(string calldata text) external pure returns (string memory);
    function trim(string calldata text) external pure returns (string memory);
    function replace(string calldata text, string calldata from, string calldata to) external pure returns (string memory);
    function split(string calldata text, string calldata delimiter) external pure returns (string[] memory);
    function contains(string calldata text, string calldata part) external pure returns (bool);
    function indexOf(string calldata text, string calldata part) external pure returns (uint256);
    function toBase64URL(bytes calldata data) external pure returns (string memory);
    function toBase64URL(string calldata data) external pure returns (string memory);
    function toBase64(bytes calldata data) external pure returns (string memory);
    function toBase64(string calldata data) external pure returns (string memory);

    // Keys and addresses
    function addr(uint256 privateKey) external pure returns (address);
    function createWallet(string calldata label) external returns (Wallet memory);
    function createWallet(uint256 privateKey) external returns (Wallet memory);
    function createWallet(uint256 privateKey, string calldata label) external returns (Wallet memory);
    function deriveKey(string calldata mnemonic, uint32 index) external pure returns (uint256);
    function deriveKey(string calldata mnemonic, string calldata path, uint32 index) external pure returns (uint256);
    function rememberKey(uint256 privateKey) external returns (address);
    function sign(Wallet calldata wallet, bytes32 digest) external returns (uint8 v, bytes32 r, bytes32 s);
    function sign(uint256 privateKey, bytes32 digest) external pure returns (uint8 v, bytes32 r, bytes32 s);
    function sign(address signer, bytes32 digest) external pure returns (uint8 v, bytes32 r, bytes32 s);
    function sign(bytes32 digest) external pure returns (uint8 v, bytes32 r, bytes32 s);
    function signP256(uint256 privateKey, bytes32 digest) external pure returns (bytes32 r, bytes32 s);
    function publicKeyP256(uint256 privateKey) external pure returns (uint256 x, uint256 y);
    function signDelegation(address code, uint256 privateKey) external returns (SignedDelegation memory);
    function signDelegation(address code, uint256 privateKey, uint64 nonce) external returns (SignedDelegation memory);
    function signDelegation(address code, uint256 privateKey, bool crossChain) external returns (SignedDelegation memory);
    function signAndAttachDelegation(address code, uint256 privateKey) external returns (SignedDelegation memory);
    function signAndAttachDelegation(address code, uint256 privateKey, uint64 nonce) external returns (SignedDelegation memory);
    function signAndAttachDelegation(address code, uint256 privateKey, bool crossChain) external returns (SignedDelegation memory);
    function attachDelegation(SignedDelegation calldata delegation) external;
    function attachDelegation(SignedDelegation calldata delegation, bool crossChain) external;
    function computeCreateAddress(address deployer, uint256 nonce) external pure returns (address);
    function computeCreate2Address(bytes32 salt, bytes32 initCodeHash) external pure returns (address);
    function computeCreate2Address(bytes32 salt, bytes32 initCodeHash, address deployer) external pure returns (address);
    function label(address account, string calldata name) external;
    function getLabel(address account) external view returns (string memory);

    // Reading the chain
    function getBlockNumber() external view returns (uint256);
    function getBlockTimestamp() external view returns (uint256);
    function getNonce(address account) external view returns (uint64);
    function getNonce(Wallet calldata wallet) external view returns (uint64);
    function load(address account, bytes32 slot) external view returns (bytes32);
    function record() external;
    function accesses(address account) external view returns (bytes32[] memory reads, bytes32[] memory writes);
    function recordLogs() external;
    function getRecordedLogs() external view returns (Log[] memory);

    // Scripts
    function broadcast() external;
    function broadcast(address sender) external;
    function broadcast(uint256 privateKey) external;
    function startBroadcast() external;
    function startBroadcast(address sender) external;
    function startBroadcast(uint256 privateKey) external;
    function stopBroadcast() external;

    // Fuzzing and gas
    function assume(bool condition) external pure;
    function assumeNoRevert() external pure;
    function assumeNoRevert(PotentialRevert calldata assumed) external pure;
    function assumeNoRevert(PotentialRevert[] calldata assumed) external pure;
    function randomUint() external view returns (uint256);
    function randomUint(uint256 bits) external view returns (uint256);
    function randomUint(uint256 min, uint256 max) external view returns (uint256);
    function randomInt() external view returns (int256);
    function randomInt(uint256 bits) external view returns (int256);
    function randomAddress() external view returns (address);
    function randomBool() external view returns (bool);
    function randomBytes(uint256 length) external view returns (bytes memory);
    function randomBytes4() external view returns (bytes4);
    function randomBytes8() external view returns (bytes8);
    function resetGasMetering() external;
    function pauseGasMetering() external;
    function resumeGasMetering() external;

    // Declared so that a test that uses one fails by itself, and the rest of its file still runs
    function ffi(string[] calldata command) external returns (bytes memory);
    function rpcUrl(string calldata name) external view returns (string memory);

    // Assertions
    function assertTrue(bool) external pure;
    function assertTrue(bool, string calldata) external pure;
    function assertFalse(bool) external pure;
    function assertFalse(bool, string calldata) external pure;
    function assertEq(bool, bool) external pure;
    function assertEq(bool, bool, string calldata) external pure;
    function assertEq(uint256, uint256) external pure;
    function assertEq(uint256, uint256, string calldata) external pure;
    function assertEq(int256, int256) external pure;
    function assertEq(int256, int256, string calldata) external pure;
    function assertEq(address, address) external pure;
    function assertEq(address, address, string calldata) external pure;
    function assertEq(bytes32, bytes32) external pure;
    function assertEq(bytes32, bytes32, string calldata) external pure;
    function assertEq(string calldata, string calldata) external pure;
    function assertEq(string calldata, string calldata, string calldata) external pure;
    function assertEq(bytes calldata, bytes calldata) external pure;
    function assertEq(bytes calldata, bytes calldata, string calldata) external pure;
    function assertEq(bool[] calldata, bool[] calldata) external pure;
    function assertEq(bool[] calldata, bool[] calldata, string calldata) external pure;
    function assertEq(uint256[] calldata, uint256[] calldata) external pure;
    function assertEq(uint256[] calldata, uint256[] calldata, string calldata) external pure;
    function assertEq(int256[] calldata, int256[] calldata) external pure;
    function assertEq(int256[] calldata, int256[] calldata, string calldata) external pure;
    function assertEq(address[] calldata, address[] calldata) external pure;
    function assertEq(address[] calldata, address[] calldata, string calldata) external pure;
    function assertEq(bytes32[] calldata, bytes32[] calldata) external pure;
    function assertEq(bytes32[] calldata, bytes32[] calldata, string calldata) external pure;
    function assertEq(string[] calldata, string[] calldata) external pure;
    function assertEq(string[] calldata, string[] calldata, string calldata) external pure;
    function assertEq(bytes[] calldata, bytes[] calldata) external pure;
    function assertEq(bytes[] calldata, bytes[] calldata, string calldata) external pure;
    function assertNotEq(bool, bool) external pure;
    function assertNotEq(bool, bool, string calldata) external pure;
    function assertNotEq(uint256, uint256) external pure;
    function assertNotEq(uint256, uint256, string calldata) external pure;
    function assertNotEq(int256, int256) external pure;
    function assertNotEq(int256, int256, string calldata) external pure;
    function assertNotEq(address, address) external pure;
    function assertNotEq(address, address, string calldata) external pure;
    function assertNotEq(bytes32, bytes32) external pure;
    function assertNotEq(bytes32, bytes32, string calldata) external pure;
    function assertNotEq(string calldata, string calldata) external pure;
    function assertNotEq(string calldata, string calldata, string calldata) external pure;
    function assertNotEq(bytes calldata, bytes calldata) external pure;
    function assertNotEq(bytes calldata, bytes calldata, string calldata) external pure;
    function assertNotEq(bool[] calldata, bool[] calldata) external pure;
    function assertNotEq(bool[] calldata, bool[] calldata, string calldata) external pure;
    function assertNotEq(uint256[] calldata, uint256[] calldata) external pure;
    function assertNotEq(uint256[] calldata, uint256[] calldata, string calldata) external pure;
    function assertNotEq(int256[] calldata, int256[] calldata) external pure;
    function assertNotEq(int256[] calldata, int256[] calldata, string calldata) external pure;
    function assertNotEq(address[] calldata, address[] calldata) external pure;
    function assertNotEq(address[] calldata, address[] calldata, string calldata) external pure;
    function assertNotEq(bytes32[] calldata, bytes32[] calldata) external pure;
    function assertNotEq(bytes32[] calldata, bytes32[] calldata, string calldata) external pure;
    function assertNotEq(string[] calldata, string[] calldata) external pure;
    function assertNotEq(string[] calldata, string[] calldata, string calldata) external pure;
    function assertNotEq(bytes[] calldata, bytes[] calldata) external pure;
    function assertNotEq(bytes[] calldata, bytes[] calldata, string calldata) external pure;
    function assertGt(uint256, uint256) external pure;
    function assertGt(uint256, uint256, string calldata) external pure;
    function assertGt(int256, int256) external pure;
    function assertGt(int256, int256, string calldata) external pure;
    function assertGe(uint256, uint256) external pure;
    function assertGe(uint256, uint256, string calldata) external pure;
    function assertGe(int256, int256) external pure;
    function assertGe(int256, int256, string calldata) external pure;
    function assertLt(uint256, uint256) external pure;
    function assertLt(uint256, uint256, string calldata) external pure;
    function assertLt(int256, int256) external pure;
    function assertLt(int256, int256, string calldata) external pure;
    function assertLe(uint256, uint256) external pure;
    function assertLe(uint256, uint256, string calldata) external pure;
    function assertLe(int256, int256) external pure;
    function assertLe(int256, int256, string calldata) external pure;
    function assertApproxEqAbs(uint256, uint256, uint256) external pure;
    function assertApproxEqAbs(uint256, uint256, uint256, string calldata) external pure;
    function assertApproxEqAbs(int256, int256, uint256) external pure;
    function assertApproxEqAbs(int256, int256, uint256, string calldata) external pure;
    function assertApproxEqRel(uint256, uint256, uint256) external pure;
    function assertApproxEqRel(uint256, uint256, uint256, string calldata) external pure;
    function assertApproxEqRel(int256, int256, uint256) external pure;
    function assertApproxEqRel(int256, int256, uint256, string calldata) external pure;
    function assertEqDecimal(uint256, uint256, uint256) external pure;
    function assertEqDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertEqDecimal(int256, int256, uint256) external pure;
    function assertEqDecimal(int256, int256, uint256, string calldata) external pure;
    function assertNotEqDecimal(uint256, uint256, uint256) external pure;
    function assertNotEqDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertNotEqDecimal(int256, int256, uint256) external pure;
    function assertNotEqDecimal(int256, int256, uint256, string calldata) external pure;
    function assertGtDecimal(uint256, uint256, uint256) external pure;
    function assertGtDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertGtDecimal(int256, int256, uint256) external pure;
    function assertGtDecimal(int256, int256, uint256, string calldata) external pure;
    function assertGeDecimal(uint256, uint256, uint256) external pure;
    function assertGeDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertGeDecimal(int256, int256, uint256) external pure;
    function assertGeDecimal(int256, int256, uint256, string calldata) external pure;
    function assertLtDecimal(uint256, uint256, uint256) external pure;
    function assertLtDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertLtDecimal(int256, int256, uint256) external pure;
    function assertLtDecimal(int256, int256, uint256, string calldata) external pure;
    function assertLeDecimal(uint256, uint256, uint256) external pure;
    function assertLeDecimal(uint256, uint256, uint256, string calldata) external pure;
    function assertLeDecimal(int256, int256, uint256) external pure;
    function assertLeDecimal(int256, int256, uint256, string calldata) external pure;
    function assertApproxEqAbsDecimal(uint256, uint256, uint256, uint256) external pure;
    function assertApproxEqAbsDecimal(uint256, uint256, uint256, uint256, string calldata) external pure;
    function assertApproxEqAbsDecimal(int256, int256, uint256, uint256) external pure;
    function assertApproxEqAbsDecimal(int256, int256, uint256, uint256, string calldata) external pure;
    function assertApproxEqRelDecimal(uint256, uint256, uint256, uint256) external pure;
    function assertApproxEqRelDecimal(uint256, uint256, uint256, uint256, string calldata) external pure;
    function assertApproxEqRelDecimal(int256, int256, uint256, uint256) external pure;
    function assertApproxEqRelDecimal(int256, int256, uint256, uint256, string calldata) external pure;
}

/// Every cheatcode.
interface Vm is VmSafe {
    // The block and the transaction
    function warp(uint256 timestamp) external;
    function roll(uint256 number) external;
    function fee(uint256 baseFee) external;
    function chainId(uint256 id) external;
    function coinbase(address account) external;
    function setBlockhash(uint256 number, bytes32 hash) external;
    function prevrandao(bytes32 value) external;
    function prevrandao(uint256 value) external;
    function txGasPrice(uint256 price) external;

    // Accounts
    function deal(address account, uint256 balance) external;
    function etch(address account, bytes calldata code) external;
    function store(address account, bytes32 slot, bytes32 value) external;
    function setNonce(address account, uint64 nonce) external;
    function snapshotState() external returns (uint256);
    function revertToState(uint256 id) external returns (bool);
    function snapshot() external returns (uint256);
    function revertTo(uint256 id) external returns (bool);

    // The caller
    function prank(address sender) external;
    function prank(address sender, address origin) external;
    function prank(address sender, bool delegateCall) external;
    function prank(address sender, address origin, bool delegateCall) external;
    function startPrank(address sender) external;
    function startPrank(address sender, address origin) external;
    function startPrank(address sender, bool delegateCall) external;
    function startPrank(address sender, address origin, bool delegateCall) external;
    function stopPrank() external;

    // Expectations
    function expectRevert() external;
    function expectRevert(bytes4 data) external;
    function expectRevert(bytes calldata data) external;
    function expectRevert(address reverter) external;
    function expectRevert(bytes4 data, address reverter) external;
    function expectRevert(bytes calldata data, address reverter) external;
    function expectRevert(uint64 count) external;
    function expectRevert(bytes4 data, uint64 count) external;
    function expectRevert(bytes calldata data, uint64 count) external;
    function expectRevert(address reverter, uint64 count) external;
    function expectRevert(bytes4 data, address reverter, uint64 count) external;
    function expectRevert(bytes calldata data, address reverter, uint64 count) external;
    function expectPartialRevert(bytes4 selector) external;
    function expectPartialRevert(bytes4 selector, address reverter) external;
    function expectEmit() external;
    function expectEmit(address emitter) external;
    function expectEmit(uint64 count) external;
    function expectEmit(address emitter, uint64 count) external;
    function expectEmit(bool topic1, bool topic2, bool topic3, bool data) external;
    function expectEmit(bool topic1, bool topic2, bool topic3, bool data, address emitter) external;
    function expectEmit(bool topic1, bool topic2, bool topic3, bool data, uint64 count) external;
    function expectEmit(bool topic1, bool topic2, bool topic3, bool data, address emitter, uint64 count) external;
    function expectCall(address to, bytes calldata data) external;
    function expectCall(address to, bytes calldata data, uint64 count) external;
    function expectCall(address to, uint256 value, bytes calldata data) external;
    function expectCall(address to, uint256 value, bytes calldata data, uint64 count) external;
    function expectCall(address to, uint256 value, uint64 gas, bytes calldata data) external;
    function expectCall(address to, uint256 value, uint64 gas, bytes calldata data, uint64 count) external;
    function skip(bool isSkipped) external;
    function skip(bool isSkipped, string calldata reason) external;

    // Mocks
    function mockCall(address to, bytes calldata data, bytes calldata result) external;
    function mockCall(address to, bytes4 selector, bytes calldata result) external;
    function mockCall(address to, uint256 value, bytes calldata data, bytes calldata result) external;
    function mockCall(address to, uint256 value, bytes4 selector, bytes calldata result) external;
    function mockCallRevert(address to, bytes calldata data, bytes calldata reason) external;
    function mockCallRevert(address to, bytes4 selector, bytes calldata reason) external;
    function mockCallRevert(address to, uint256 value, bytes calldata data, bytes calldata reason) external;
    function mockCallRevert(address to, uint256 value, bytes4 selector, bytes calldata reason) external;
    function clearMockedCalls() external;

    // Declared so that a test that uses one fails by itself, and the rest of its file still runs
    function createFork(string calldata url) external returns (uint256);
    function createFork(string calldata url, uint256 blockNumber) external returns (uint256);
    function createSelectFork(string calldata url) external returns (uint256);
    function createSelectFork(string calldata url, uint256 blockNumber) external returns (uint256);
    function selectFork(uint256 id) external;
    function rollFork(uint256 blockNumber) external;
    function makePersistent(address account) external;
}
