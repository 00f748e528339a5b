// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

/// Prints from a test or a script. On a chain the calls reach an empty account and do nothing.
library console {
    address private constant CONSOLE = 0x000000000000000000636F6e736F6c652e6c6f67;

    function _call(bytes memory data) private view {
        assembly ("memory-safe") {
            pop(staticcall(gas(), CONSOLE, add(data, 32), mload(data), 0, 0))
        }
    }

    /// Passes `_call` off as pure, so that pure functions can print too.
    function _print(bytes memory data) private pure {
        function(bytes memory) view asView = _call;
        function(bytes memory) pure asPure;
        assembly ("memory-safe") {
            asPure := asView
        }
        asPure(data);
    }

    function logInt(int256 a) internal pure { _print(abi.encodeWithSignature("log(int256)", a)); }
    function logUint(uint256 a) internal pure { _print(abi.encodeWithSignature("log(uint256)", a)); }
    function logString(string memory a) internal pure { _print(abi.encodeWithSignature("log(string)", a)); }
    function logBool(bool a) internal pure { _print(abi.encodeWithSignature("log(bool)", a)); }
    function logAddress(address a) internal pure { _print(abi.encodeWithSignature("log(address)", a)); }
    function logBytes(bytes memory a) internal pure { _print(abi.encodeWithSignature("log(bytes)", a)); }
    function logBytes1(bytes1 a) internal pure { _print(abi.encodeWithSignature("log(bytes1)", a)); }
    function logBytes2(bytes2 a) internal pure { _print(abi.encodeWithSignature("log(bytes2)", a)); }
    function logBytes3(bytes3 a) internal pure { _print(abi.encodeWithSignature("log(bytes3)", a)); }
    function logBytes4(bytes4 a) internal pure { _print(abi.encodeWithSignature("log(bytes4)", a)); }
    function logBytes5(bytes5 a) internal pure { _print(abi.encodeWithSignature("log(bytes5)", a)); }
    function logBytes6(bytes6 a) internal pure { _print(abi.encodeWithSignature("log(bytes6)", a)); }
    function logBytes7(bytes7 a) internal pure { _print(abi.encodeWithSignature("log(bytes7)", a)); }
    function logBytes8(bytes8 a) internal pure { _print(abi.encodeWithSignature("log(bytes8)", a)); }
    function logBytes9(bytes9 a) internal pure { _print(abi.encodeWithSignature("log(bytes9)", a)); }
    function logBytes10(bytes10 a) internal pure { _print(abi.encodeWithSignature("log(bytes10)", a)); }
    function logBytes11(bytes11 a) internal pure { _print(abi.encodeWithSignature("log(bytes11)", a)); }
    function logBytes12(bytes12 a) internal pure { _print(abi.encodeWithSignature("log(bytes12)", a)); }
    function logBytes13(bytes13 a) internal pure { _print(abi.encodeWithSignature("log(bytes13)", a)); }
    function logBytes14(bytes14 a) internal pure { _print(abi.encodeWithSignature("log(bytes14)", a)); }
    function logBytes15(bytes15 a) internal pure { _print(abi.encodeWithSignature("log(bytes15)", a)); }
    function logBytes16(bytes16 a) internal pure { _print(abi.encodeWithSignature("log(bytes16)", a)); }
    function logBytes17(bytes17 a) internal pure { _print(abi.encodeWithSignature("log(bytes17)", a)); }
    function logBytes18(bytes18 a) internal pure { _print(abi.encodeWithSignature("log(bytes18)", a)); }
    function logBytes19(bytes19 a) internal pure { _print(abi.encodeWithSignature("log(bytes19)", a)); }
    function logBytes20(bytes20 a) internal pure { _print(abi.encodeWithSignature("log(bytes20)", a)); }
    function logBytes21(bytes21 a) internal pure { _print(abi.encodeWithSignature("log(bytes21)", a)); }
    function logBytes22(bytes22 a) internal pure { _print(abi.encodeWithSignature("log(bytes22)", a)); }
    function logBytes23(bytes23 a) internal pure { _print(abi.encodeWithSignature("log(bytes23)", a)); }
    function logBytes24(bytes24 a) internal pure { _print(abi.encodeWithSignature("log(bytes24)", a)); }
    function logBytes25(bytes25 a) internal pure { _print(abi.encodeWithSignature("log(bytes25)", a)); }
    function logBytes26(bytes26 a) internal pure { _print(abi.encodeWithSignature("log(bytes26)", a)); }
    function logBytes27(bytes27 a) internal pure { _print(abi.encodeWithSignature("log(bytes27)", a)); }
    function logBytes28(bytes28 a) internal pure { _print(abi.encodeWithSignature("log(bytes28)", a)); }
    function logBytes29(bytes29 a) internal pure { _print(abi.encodeWithSignature("log(bytes29)", a)); }
    function logBytes30(bytes30 a) internal pure { _print(abi.encodeWithSignature("log(bytes30)", a)); }
    function logBytes31(bytes31 a) internal pure { _print(abi.encodeWithSignature("log(bytes31)", a)); }
    function logBytes32(bytes32 a) internal pure { _print(abi.encodeWithSignature("log(bytes32)", a)); }

    function log() internal pure { _print(abi.encodeWithSignature("log()")); }
    function log(int256 a) internal pure { _print(abi.encodeWithSignature("log(int256)", a)); }
    function log(string memory a, int256 b) internal pure { _print(abi.encodeWithSignature("log(string,int256)", a, b)); }

    function log(uint256 a) internal pure { _print(abi.encodeWithSignature("log(uint256)", a)); }
    function log(string memory a) internal pure { _print(abi.encodeWithSignature("log(string)", a)); }
    function log(bool a) internal pure { _print(abi.encodeWithSignature("log(bool)", a)); }
    function log(address a) internal pure { _print(abi.encodeWithSignature("log(address)", a)); }

    function log(uint256 a, uint256 b) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256)", a, b)); }
    function log(uint256 a, string memory b) internal pure { _print(abi.encodeWithSignature("log(uint256,string)", a, b)); }
    function log(uint256 a, bool b) internal pure { _print(abi.encodeWithSignature("log(uint256,bool)", a, b)); }
    function log(uint256 a, address b) internal pure { _print(abi.encodeWithSignature("log(uint256,address)", a, b)); }
    function log(string memory a, uint256 b) internal pure { _print(abi.encodeWithSignature("log(string,uint256)", a, b)); }
    function log(string memory a, string memory b) internal pure { _print(abi.encodeWithSignature("log(string,string)", a, b)); }
    function log(string memory a, bool b) internal pure { _print(abi.encodeWithSignature("log(string,bool)", a, b)); }
    function log(string memory a, address b) internal pure { _print(abi.encodeWithSignature("log(string,address)", a, b)); }
    function log(bool a, uint256 b) internal pure { _print(abi.encodeWithSignature("log(bool,uint256)", a, b)); }
    function log(bool a, string memory b) internal pure { _print(abi.encodeWithSignature("log(bool,string)", a, b)); }
    function log(bool a, bool b) internal pure { _print(abi.encodeWithSignature("log(bool,bool)", a, b)); }
    function log(bool a, address b) internal pure { _print(abi.encodeWithSignature("log(bool,address)", a, b)); }
    function log(address a, uint256 b) internal pure { _print(abi.encodeWithSignature("log(address,uint256)", a, b)); }
    function log(address a, string memory b) internal pure { _print(abi.encodeWithSignature("log(address,string)", a, b)); }
    function log(address a, bool b) internal pure { _print(abi.encodeWithSignature("log(address,bool)", a, b)); }
    function log(address a, address b) internal pure { _print(abi.encodeWithSignature("log(address,address)", a, b)); }

    function log(uint256 a, uint256 b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,uint256)", a, b, c)); }
    function log(uint256 a, uint256 b, string memory c) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,string)", a, b, c)); }
    function log(uint256 a, uint256 b, bool c) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,bool)", a, b, c)); }
    function log(uint256 a, uint256 b, address c) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,address)", a, b, c)); }
    function log(uint256 a, string memory b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(uint256,string,uint256)", a, b, c)); }
    function log(uint256 a, string memory b, string memory c) internal pure { _print(abi.encodeWithSignature("log(uint256,string,string)", a, b, c)); }
    function log(uint256 a, string memory b, bool c) internal pure { _print(abi.encodeWithSignature("log(uint256,string,bool)", a, b, c)); }
    function log(uint256 a, string memory b, address c) internal pure { _print(abi.encodeWithSignature("log(uint256,string,address)", a, b, c)); }
    function log(uint256 a, bool b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,uint256)", a, b, c)); }
    function log(uint256 a, bool b, string memory c) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,string)", a, b, c)); }
    function log(uint256 a, bool b, bool c) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,bool)", a, b, c)); }
    function log(uint256 a, bool b, address c) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,address)", a, b, c)); }
    function log(uint256 a, address b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(uint256,address,uint256)", a, b, c)); }
    function log(uint256 a, address b, string memory c) internal pure { _print(abi.encodeWithSignature("log(uint256,address,string)", a, b, c)); }
    function log(uint256 a, address b, bool c) internal pure { _print(abi.encodeWithSignature("log(uint256,address,bool)", a, b, c)); }
    function log(uint256 a, address b, address c) internal pure { _print(abi.encodeWithSignature("log(uint256,address,address)", a, b, c)); }
    function log(string memory a, uint256 b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(string,uint256,uint256)", a, b, c)); }
    function log(string memory a, uint256 b, string memory c) internal pure { _print(abi.encodeWithSignature("log(string,uint256,string)", a, b, c)); }
    function log(string memory a, uint256 b, bool c) internal pure { _print(abi.encodeWithSignature("log(string,uint256,bool)", a, b, c)); }
    function log(string memory a, uint256 b, address c) internal pure { _print(abi.encodeWithSignature("log(string,uint256,address)", a, b, c)); }
    function log(string memory a, string memory b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(string,string,uint256)", a, b, c)); }
    function log(string memory a, string memory b, string memory c) internal pure { _print(abi.encodeWithSignature("log(string,string,string)", a, b, c)); }
    function log(string memory a, string memory b, bool c) internal pure { _print(abi.encodeWithSignature("log(string,string,bool)", a, b, c)); }
    function log(string memory a, string memory b, address c) internal pure { _print(abi.encodeWithSignature("log(string,string,address)", a, b, c)); }
    function log(string memory a, bool b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(string,bool,uint256)", a, b, c)); }
    function log(string memory a, bool b, string memory c) internal pure { _print(abi.encodeWithSignature("log(string,bool,string)", a, b, c)); }
    function log(string memory a, bool b, bool c) internal pure { _print(abi.encodeWithSignature("log(string,bool,bool)", a, b, c)); }
    function log(string memory a, bool b, address c) internal pure { _print(abi.encodeWithSignature("log(string,bool,address)", a, b, c)); }
    function log(string memory a, address b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(string,address,uint256)", a, b, c)); }
    function log(string memory a, address b, string memory c) internal pure { _print(abi.encodeWithSignature("log(string,address,string)", a, b, c)); }
    function log(string memory a, address b, bool c) internal pure { _print(abi.encodeWithSignature("log(string,address,bool)", a, b, c)); }
    function log(string memory a, address b, address c) internal pure { _print(abi.encodeWithSignature("log(string,address,address)", a, b, c)); }
    function log(bool a, uint256 b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,uint256)", a, b, c)); }
    function log(bool a, uint256 b, string memory c) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,string)", a, b, c)); }
    function log(bool a, uint256 b, bool c) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,bool)", a, b, c)); }
    function log(bool a, uint256 b, address c) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,address)", a, b, c)); }
    function log(bool a, string memory b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(bool,string,uint256)", a, b, c)); }
    function log(bool a, string memory b, string memory c) internal pure { _print(abi.encodeWithSignature("log(bool,string,string)", a, b, c)); }
    function log(bool a, string memory b, bool c) internal pure { _print(abi.encodeWithSignature("log(bool,string,bool)", a, b, c)); }
    function log(bool a, string memory b, address c) internal pure { _print(abi.encodeWithSignature("log(bool,string,address)", a, b, c)); }
    function log(bool a, bool b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(bool,bool,uint256)", a, b, c)); }
    function log(bool a, bool b, string memory c) internal pure { _print(abi.encodeWithSignature("log(bool,bool,string)", a, b, c)); }
    function log(bool a, bool b, bool c) internal pure { _print(abi.encodeWithSignature("log(bool,bool,bool)", a, b, c)); }
    function log(bool a, bool b, address c) internal pure { _print(abi.encodeWithSignature("log(bool,bool,address)", a, b, c)); }
    function log(bool a, address b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(bool,address,uint256)", a, b, c)); }
    function log(bool a, address b, string memory c) internal pure { _print(abi.encodeWithSignature("log(bool,address,string)", a, b, c)); }
    function log(bool a, address b, bool c) internal pure { _print(abi.encodeWithSignature("log(bool,address,bool)", a, b, c)); }
    function log(bool a, address b, address c) internal pure { _print(abi.encodeWithSignature("log(bool,address,address)", a, b, c)); }
    function log(address a, uint256 b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(address,uint256,uint256)", a, b, c)); }
    function log(address a, uint256 b, string memory c) internal pure { _print(abi.encodeWithSignature("log(address,uint256,string)", a, b, c)); }
    function log(address a, uint256 b, bool c) internal pure { _print(abi.encodeWithSignature("log(address,uint256,bool)", a, b, c)); }
    function log(address a, uint256 b, address c) internal pure { _print(abi.encodeWithSignature("log(address,uint256,address)", a, b, c)); }
    function log(address a, string memory b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(address,string,uint256)", a, b, c)); }
    function log(address a, string memory b, string memory c) internal pure { _print(abi.encodeWithSignature("log(address,string,string)", a, b, c)); }
    function log(address a, string memory b, bool c) internal pure { _print(abi.encodeWithSignature("log(address,string,bool)", a, b, c)); }
    function log(address a, string memory b, address c) internal pure { _print(abi.encodeWithSignature("log(address,string,address)", a, b, c)); }
    function log(address a, bool b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(address,bool,uint256)", a, b, c)); }
    function log(address a, bool b, string memory c) internal pure { _print(abi.encodeWithSignature("log(address,bool,string)", a, b, c)); }
    function log(address a, bool b, bool c) internal pure { _print(abi.encodeWithSignature("log(address,bool,bool)", a, b, c)); }
    function log(address a, bool b, address c) internal pure { _print(abi.encodeWithSignature("log(address,bool,address)", a, b, c)); }
    function log(address a, address b, uint256 c) internal pure { _print(abi.encodeWithSignature("log(address,address,uint256)", a, b, c)); }
    function log(address a, address b, string memory c) internal pure { _print(abi.encodeWithSignature("log(address,address,string)", a, b, c)); }
    function log(address a, address b, bool c) internal pure { _print(abi.encodeWithSignature("log(address,address,bool)", a, b, c)); }
    function log(address a, address b, address c) internal pure { _print(abi.encodeWithSignature("log(address,address,address)", a, b, c)); }

    function log(uint256 a, uint256 b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,uint256,uint256)", a, b, c, d)); }
    function log(uint256 a, uint256 b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,uint256,string)", a, b, c, d)); }
    function log(uint256 a, uint256 b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,uint256,bool)", a, b, c, d)); }
    function log(uint256 a, uint256 b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,uint256,address)", a, b, c, d)); }
    function log(uint256 a, uint256 b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,string,uint256)", a, b, c, d)); }
    function log(uint256 a, uint256 b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,string,string)", a, b, c, d)); }
    function log(uint256 a, uint256 b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,string,bool)", a, b, c, d)); }
    function log(uint256 a, uint256 b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,string,address)", a, b, c, d)); }
    function log(uint256 a, uint256 b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,bool,uint256)", a, b, c, d)); }
    function log(uint256 a, uint256 b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,bool,string)", a, b, c, d)); }
    function log(uint256 a, uint256 b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,bool,bool)", a, b, c, d)); }
    function log(uint256 a, uint256 b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,bool,address)", a, b, c, d)); }
    function log(uint256 a, uint256 b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,address,uint256)", a, b, c, d)); }
    function log(uint256 a, uint256 b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,address,string)", a, b, c, d)); }
    function log(uint256 a, uint256 b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,address,bool)", a, b, c, d)); }
    function log(uint256 a, uint256 b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,uint256,address,address)", a, b, c, d)); }
    function log(uint256 a, string memory b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,uint256,uint256)", a, b, c, d)); }
    function log(uint256 a, string memory b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,uint256,string)", a, b, c, d)); }
    function log(uint256 a, string memory b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,uint256,bool)", a, b, c, d)); }
    function log(uint256 a, string memory b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,uint256,address)", a, b, c, d)); }
    function log(uint256 a, string memory b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,string,uint256)", a, b, c, d)); }
    function log(uint256 a, string memory b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,string,string)", a, b, c, d)); }
    function log(uint256 a, string memory b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,string,bool)", a, b, c, d)); }
    function log(uint256 a, string memory b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,string,address)", a, b, c, d)); }
    function log(uint256 a, string memory b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,bool,uint256)", a, b, c, d)); }
    function log(uint256 a, string memory b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,bool,string)", a, b, c, d)); }
    function log(uint256 a, string memory b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,bool,bool)", a, b, c, d)); }
    function log(uint256 a, string memory b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,bool,address)", a, b, c, d)); }
    function log(uint256 a, string memory b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,address,uint256)", a, b, c, d)); }
    function log(uint256 a, string memory b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,address,string)", a, b, c, d)); }
    function log(uint256 a, string memory b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,address,bool)", a, b, c, d)); }
    function log(uint256 a, string memory b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,string,address,address)", a, b, c, d)); }
    function log(uint256 a, bool b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,uint256,uint256)", a, b, c, d)); }
    function log(uint256 a, bool b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,uint256,string)", a, b, c, d)); }
    function log(uint256 a, bool b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,uint256,bool)", a, b, c, d)); }
    function log(uint256 a, bool b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,uint256,address)", a, b, c, d)); }
    function log(uint256 a, bool b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,string,uint256)", a, b, c, d)); }
    function log(uint256 a, bool b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,string,string)", a, b, c, d)); }
    function log(uint256 a, bool b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,string,bool)", a, b, c, d)); }
    function log(uint256 a, bool b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,string,address)", a, b, c, d)); }
    function log(uint256 a, bool b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,bool,uint256)", a, b, c, d)); }
    function log(uint256 a, bool b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,bool,string)", a, b, c, d)); }
    function log(uint256 a, bool b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,bool,bool)", a, b, c, d)); }
    function log(uint256 a, bool b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,bool,address)", a, b, c, d)); }
    function log(uint256 a, bool b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,address,uint256)", a, b, c, d)); }
    function log(uint256 a, bool b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,address,string)", a, b, c, d)); }
    function log(uint256 a, bool b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,address,bool)", a, b, c, d)); }
    function log(uint256 a, bool b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,bool,address,address)", a, b, c, d)); }
    function log(uint256 a, address b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,uint256,uint256)", a, b, c, d)); }
    function log(uint256 a, address b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,uint256,string)", a, b, c, d)); }
    function log(uint256 a, address b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,uint256,bool)", a, b, c, d)); }
    function log(uint256 a, address b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,uint256,address)", a, b, c, d)); }
    function log(uint256 a, address b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,string,uint256)", a, b, c, d)); }
    function log(uint256 a, address b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,string,string)", a, b, c, d)); }
    function log(uint256 a, address b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,string,bool)", a, b, c, d)); }
    function log(uint256 a, address b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,string,address)", a, b, c, d)); }
    function log(uint256 a, address b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,bool,uint256)", a, b, c, d)); }
    function log(uint256 a, address b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,bool,string)", a, b, c, d)); }
    function log(uint256 a, address b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,bool,bool)", a, b, c, d)); }
    function log(uint256 a, address b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,bool,address)", a, b, c, d)); }
    function log(uint256 a, address b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,address,uint256)", a, b, c, d)); }
    function log(uint256 a, address b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,address,string)", a, b, c, d)); }
    function log(uint256 a, address b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,address,bool)", a, b, c, d)); }
    function log(uint256 a, address b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(uint256,address,address,address)", a, b, c, d)); }
    function log(string memory a, uint256 b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,uint256,uint256)", a, b, c, d)); }
    function log(string memory a, uint256 b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,uint256,string)", a, b, c, d)); }
    function log(string memory a, uint256 b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,uint256,bool)", a, b, c, d)); }
    function log(string memory a, uint256 b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,uint256,address)", a, b, c, d)); }
    function log(string memory a, uint256 b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,string,uint256)", a, b, c, d)); }
    function log(string memory a, uint256 b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,string,string)", a, b, c, d)); }
    function log(string memory a, uint256 b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,string,bool)", a, b, c, d)); }
    function log(string memory a, uint256 b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,string,address)", a, b, c, d)); }
    function log(string memory a, uint256 b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,bool,uint256)", a, b, c, d)); }
    function log(string memory a, uint256 b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,bool,string)", a, b, c, d)); }
    function log(string memory a, uint256 b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,bool,bool)", a, b, c, d)); }
    function log(string memory a, uint256 b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,bool,address)", a, b, c, d)); }
    function log(string memory a, uint256 b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,address,uint256)", a, b, c, d)); }
    function log(string memory a, uint256 b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,address,string)", a, b, c, d)); }
    function log(string memory a, uint256 b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,address,bool)", a, b, c, d)); }
    function log(string memory a, uint256 b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(string,uint256,address,address)", a, b, c, d)); }
    function log(string memory a, string memory b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,string,uint256,uint256)", a, b, c, d)); }
    function log(string memory a, string memory b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,string,uint256,string)", a, b, c, d)); }
    function log(string memory a, string memory b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,string,uint256,bool)", a, b, c, d)); }
    function log(string memory a, string memory b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(string,string,uint256,address)", a, b, c, d)); }
    function log(string memory a, string memory b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,string,string,uint256)", a, b, c, d)); }
    function log(string memory a, string memory b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,string,string,string)", a, b, c, d)); }
    function log(string memory a, string memory b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,string,string,bool)", a, b, c, d)); }
    function log(string memory a, string memory b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(string,string,string,address)", a, b, c, d)); }
    function log(string memory a, string memory b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,string,bool,uint256)", a, b, c, d)); }
    function log(string memory a, string memory b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,string,bool,string)", a, b, c, d)); }
    function log(string memory a, string memory b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,string,bool,bool)", a, b, c, d)); }
    function log(string memory a, string memory b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(string,string,bool,address)", a, b, c, d)); }
    function log(string memory a, string memory b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,string,address,uint256)", a, b, c, d)); }
    function log(string memory a, string memory b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,string,address,string)", a, b, c, d)); }
    function log(string memory a, string memory b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,string,address,bool)", a, b, c, d)); }
    function log(string memory a, string memory b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(string,string,address,address)", a, b, c, d)); }
    function log(string memory a, bool b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,bool,uint256,uint256)", a, b, c, d)); }
    function log(string memory a, bool b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,bool,uint256,string)", a, b, c, d)); }
    function log(string memory a, bool b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,bool,uint256,bool)", a, b, c, d)); }
    function log(string memory a, bool b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(string,bool,uint256,address)", a, b, c, d)); }
    function log(string memory a, bool b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,bool,string,uint256)", a, b, c, d)); }
    function log(string memory a, bool b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,bool,string,string)", a, b, c, d)); }
    function log(string memory a, bool b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,bool,string,bool)", a, b, c, d)); }
    function log(string memory a, bool b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(string,bool,string,address)", a, b, c, d)); }
    function log(string memory a, bool b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,bool,bool,uint256)", a, b, c, d)); }
    function log(string memory a, bool b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,bool,bool,string)", a, b, c, d)); }
    function log(string memory a, bool b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,bool,bool,bool)", a, b, c, d)); }
    function log(string memory a, bool b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(string,bool,bool,address)", a, b, c, d)); }
    function log(string memory a, bool b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,bool,address,uint256)", a, b, c, d)); }
    function log(string memory a, bool b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,bool,address,string)", a, b, c, d)); }
    function log(string memory a, bool b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,bool,address,bool)", a, b, c, d)); }
    function log(string memory a, bool b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(string,bool,address,address)", a, b, c, d)); }
    function log(string memory a, address b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,address,uint256,uint256)", a, b, c, d)); }
    function log(string memory a, address b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,address,uint256,string)", a, b, c, d)); }
    function log(string memory a, address b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,address,uint256,bool)", a, b, c, d)); }
    function log(string memory a, address b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(string,address,uint256,address)", a, b, c, d)); }
    function log(string memory a, address b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,address,string,uint256)", a, b, c, d)); }
    function log(string memory a, address b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,address,string,string)", a, b, c, d)); }
    function log(string memory a, address b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,address,string,bool)", a, b, c, d)); }
    function log(string memory a, address b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(string,address,string,address)", a, b, c, d)); }
    function log(string memory a, address b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,address,bool,uint256)", a, b, c, d)); }
    function log(string memory a, address b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,address,bool,string)", a, b, c, d)); }
    function log(string memory a, address b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,address,bool,bool)", a, b, c, d)); }
    function log(string memory a, address b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(string,address,bool,address)", a, b, c, d)); }
    function log(string memory a, address b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(string,address,address,uint256)", a, b, c, d)); }
    function log(string memory a, address b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(string,address,address,string)", a, b, c, d)); }
    function log(string memory a, address b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(string,address,address,bool)", a, b, c, d)); }
    function log(string memory a, address b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(string,address,address,address)", a, b, c, d)); }
    function log(bool a, uint256 b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,uint256,uint256)", a, b, c, d)); }
    function log(bool a, uint256 b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,uint256,string)", a, b, c, d)); }
    function log(bool a, uint256 b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,uint256,bool)", a, b, c, d)); }
    function log(bool a, uint256 b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,uint256,address)", a, b, c, d)); }
    function log(bool a, uint256 b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,string,uint256)", a, b, c, d)); }
    function log(bool a, uint256 b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,string,string)", a, b, c, d)); }
    function log(bool a, uint256 b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,string,bool)", a, b, c, d)); }
    function log(bool a, uint256 b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,string,address)", a, b, c, d)); }
    function log(bool a, uint256 b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,bool,uint256)", a, b, c, d)); }
    function log(bool a, uint256 b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,bool,string)", a, b, c, d)); }
    function log(bool a, uint256 b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,bool,bool)", a, b, c, d)); }
    function log(bool a, uint256 b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,bool,address)", a, b, c, d)); }
    function log(bool a, uint256 b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,address,uint256)", a, b, c, d)); }
    function log(bool a, uint256 b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,address,string)", a, b, c, d)); }
    function log(bool a, uint256 b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,address,bool)", a, b, c, d)); }
    function log(bool a, uint256 b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,uint256,address,address)", a, b, c, d)); }
    function log(bool a, string memory b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,string,uint256,uint256)", a, b, c, d)); }
    function log(bool a, string memory b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,string,uint256,string)", a, b, c, d)); }
    function log(bool a, string memory b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,string,uint256,bool)", a, b, c, d)); }
    function log(bool a, string memory b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,string,uint256,address)", a, b, c, d)); }
    function log(bool a, string memory b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,string,string,uint256)", a, b, c, d)); }
    function log(bool a, string memory b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,string,string,string)", a, b, c, d)); }
    function log(bool a, string memory b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,string,string,bool)", a, b, c, d)); }
    function log(bool a, string memory b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,string,string,address)", a, b, c, d)); }
    function log(bool a, string memory b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,string,bool,uint256)", a, b, c, d)); }
    function log(bool a, string memory b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,string,bool,string)", a, b, c, d)); }
    function log(bool a, string memory b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,string,bool,bool)", a, b, c, d)); }
    function log(bool a, string memory b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,string,bool,address)", a, b, c, d)); }
    function log(bool a, string memory b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,string,address,uint256)", a, b, c, d)); }
    function log(bool a, string memory b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,string,address,string)", a, b, c, d)); }
    function log(bool a, string memory b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,string,address,bool)", a, b, c, d)); }
    function log(bool a, string memory b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,string,address,address)", a, b, c, d)); }
    function log(bool a, bool b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,uint256,uint256)", a, b, c, d)); }
    function log(bool a, bool b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,uint256,string)", a, b, c, d)); }
    function log(bool a, bool b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,uint256,bool)", a, b, c, d)); }
    function log(bool a, bool b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,uint256,address)", a, b, c, d)); }
    function log(bool a, bool b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,string,uint256)", a, b, c, d)); }
    function log(bool a, bool b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,string,string)", a, b, c, d)); }
    function log(bool a, bool b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,string,bool)", a, b, c, d)); }
    function log(bool a, bool b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,string,address)", a, b, c, d)); }
    function log(bool a, bool b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,bool,uint256)", a, b, c, d)); }
    function log(bool a, bool b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,bool,string)", a, b, c, d)); }
    function log(bool a, bool b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,bool,bool)", a, b, c, d)); }
    function log(bool a, bool b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,bool,address)", a, b, c, d)); }
    function log(bool a, bool b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,address,uint256)", a, b, c, d)); }
    function log(bool a, bool b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,address,string)", a, b, c, d)); }
    function log(bool a, bool b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,address,bool)", a, b, c, d)); }
    function log(bool a, bool b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,bool,address,address)", a, b, c, d)); }
    function log(bool a, address b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,address,uint256,uint256)", a, b, c, d)); }
    function log(bool a, address b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,address,uint256,string)", a, b, c, d)); }
    function log(bool a, address b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,address,uint256,bool)", a, b, c, d)); }
    function log(bool a, address b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,address,uint256,address)", a, b, c, d)); }
    function log(bool a, address b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,address,string,uint256)", a, b, c, d)); }
    function log(bool a, address b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,address,string,string)", a, b, c, d)); }
    function log(bool a, address b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,address,string,bool)", a, b, c, d)); }
    function log(bool a, address b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,address,string,address)", a, b, c, d)); }
    function log(bool a, address b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,address,bool,uint256)", a, b, c, d)); }
    function log(bool a, address b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,address,bool,string)", a, b, c, d)); }
    function log(bool a, address b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,address,bool,bool)", a, b, c, d)); }
    function log(bool a, address b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,address,bool,address)", a, b, c, d)); }
    function log(bool a, address b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(bool,address,address,uint256)", a, b, c, d)); }
    function log(bool a, address b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(bool,address,address,string)", a, b, c, d)); }
    function log(bool a, address b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(bool,address,address,bool)", a, b, c, d)); }
    function log(bool a, address b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(bool,address,address,address)", a, b, c, d)); }
    function log(address a, uint256 b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,uint256,uint256)", a, b, c, d)); }
    function log(address a, uint256 b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,uint256,string)", a, b, c, d)); }
    function log(address a, uint256 b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,uint256,bool)", a, b, c, d)); }
    function log(address a, uint256 b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,uint256,address)", a, b, c, d)); }
    function log(address a, uint256 b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,string,uint256)", a, b, c, d)); }
    function log(address a, uint256 b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,string,string)", a, b, c, d)); }
    function log(address a, uint256 b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,string,bool)", a, b, c, d)); }
    function log(address a, uint256 b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,string,address)", a, b, c, d)); }
    function log(address a, uint256 b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,bool,uint256)", a, b, c, d)); }
    function log(address a, uint256 b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,bool,string)", a, b, c, d)); }
    function log(address a, uint256 b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,bool,bool)", a, b, c, d)); }
    function log(address a, uint256 b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,bool,address)", a, b, c, d)); }
    function log(address a, uint256 b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,address,uint256)", a, b, c, d)); }
    function log(address a, uint256 b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,address,string)", a, b, c, d)); }
    function log(address a, uint256 b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,address,bool)", a, b, c, d)); }
    function log(address a, uint256 b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(address,uint256,address,address)", a, b, c, d)); }
    function log(address a, string memory b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,string,uint256,uint256)", a, b, c, d)); }
    function log(address a, string memory b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,string,uint256,string)", a, b, c, d)); }
    function log(address a, string memory b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,string,uint256,bool)", a, b, c, d)); }
    function log(address a, string memory b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(address,string,uint256,address)", a, b, c, d)); }
    function log(address a, string memory b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,string,string,uint256)", a, b, c, d)); }
    function log(address a, string memory b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,string,string,string)", a, b, c, d)); }
    function log(address a, string memory b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,string,string,bool)", a, b, c, d)); }
    function log(address a, string memory b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(address,string,string,address)", a, b, c, d)); }
    function log(address a, string memory b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,string,bool,uint256)", a, b, c, d)); }
    function log(address a, string memory b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,string,bool,string)", a, b, c, d)); }
    function log(address a, string memory b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,string,bool,bool)", a, b, c, d)); }
    function log(address a, string memory b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(address,string,bool,address)", a, b, c, d)); }
    function log(address a, string memory b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,string,address,uint256)", a, b, c, d)); }
    function log(address a, string memory b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,string,address,string)", a, b, c, d)); }
    function log(address a, string memory b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,string,address,bool)", a, b, c, d)); }
    function log(address a, string memory b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(address,string,address,address)", a, b, c, d)); }
    function log(address a, bool b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,bool,uint256,uint256)", a, b, c, d)); }
    function log(address a, bool b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,bool,uint256,string)", a, b, c, d)); }
    function log(address a, bool b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,bool,uint256,bool)", a, b, c, d)); }
    function log(address a, bool b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(address,bool,uint256,address)", a, b, c, d)); }
    function log(address a, bool b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,bool,string,uint256)", a, b, c, d)); }
    function log(address a, bool b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,bool,string,string)", a, b, c, d)); }
    function log(address a, bool b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,bool,string,bool)", a, b, c, d)); }
    function log(address a, bool b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(address,bool,string,address)", a, b, c, d)); }
    function log(address a, bool b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,bool,bool,uint256)", a, b, c, d)); }
    function log(address a, bool b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,bool,bool,string)", a, b, c, d)); }
    function log(address a, bool b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,bool,bool,bool)", a, b, c, d)); }
    function log(address a, bool b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(address,bool,bool,address)", a, b, c, d)); }
    function log(address a, bool b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,bool,address,uint256)", a, b, c, d)); }
    function log(address a, bool b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,bool,address,string)", a, b, c, d)); }
    function log(address a, bool b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,bool,address,bool)", a, b, c, d)); }
    function log(address a, bool b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(address,bool,address,address)", a, b, c, d)); }
    function log(address a, address b, uint256 c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,address,uint256,uint256)", a, b, c, d)); }
    function log(address a, address b, uint256 c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,address,uint256,string)", a, b, c, d)); }
    function log(address a, address b, uint256 c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,address,uint256,bool)", a, b, c, d)); }
    function log(address a, address b, uint256 c, address d) internal pure { _print(abi.encodeWithSignature("log(address,address,uint256,address)", a, b, c, d)); }
    function log(address a, address b, string memory c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,address,string,uint256)", a, b, c, d)); }
    function log(address a, address b, string memory c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,address,string,string)", a, b, c, d)); }
    function log(address a, address b, string memory c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,address,string,bool)", a, b, c, d)); }
    function log(address a, address b, string memory c, address d) internal pure { _print(abi.encodeWithSignature("log(address,address,string,address)", a, b, c, d)); }
    function log(address a, address b, bool c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,address,bool,uint256)", a, b, c, d)); }
    function log(address a, address b, bool c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,address,bool,string)", a, b, c, d)); }
    function log(address a, address b, bool c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,address,bool,bool)", a, b, c, d)); }
    function log(address a, address b, bool c, address d) internal pure { _print(abi.encodeWithSignature("log(address,address,bool,address)", a, b, c, d)); }
    function log(address a, address b, address c, uint256 d) internal pure { _print(abi.encodeWithSignature("log(address,address,address,uint256)", a, b, c, d)); }
    function log(address a, address b, address c, string memory d) internal pure { _print(abi.encodeWithSignature("log(address,address,address,string)", a, b, c, d)); }
    function log(address a, address b, address c, bool d) internal pure { _print(abi.encodeWithSignature("log(address,address,address,bool)", a, b, c, d)); }
    function log(address a, address b, address c, address d) internal pure { _print(abi.encodeWithSignature("log(address,address,address,address)", a, b, c, d)); }
}
