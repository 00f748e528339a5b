// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

contract Token {
    error Insufficient(uint256 available);

    event Transfer(address indexed from, address indexed to, uint256 amount);
    event Approval(address indexed owner, address indexed spender, uint256 amount);

    address public immutable minter = msg.sender;
    uint256 public totalSupply;
    mapping(address => uint256) public balanceOf;
    mapping(address => mapping(address => uint256)) public allowance;

    function mint(address to, uint256 amount) external {
        require(msg.sender == minter, "not the minter");
        totalSupply += amount;
        balanceOf[to] += amount;
        emit Transfer(address(0), to, amount);
    }

    function approve(address spender, uint256 amount) external {
        allowance[msg.sender][spender] = amount;
        emit Approval(msg.sender, spender, amount);
    }

    function transfer(address to, uint256 amount) external {
        move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external {
        uint256 allowed = allowance[from][msg.sender];
        if (allowed < amount) revert Insufficient(allowed);
        if (allowed != type(uint256).max) allowance[from][msg.sender] = allowed - amount;
        move(from, to, amount);
    }

    function move(address from, address to, uint256 amount) private {
        if (balanceOf[from] < amount) revert Insufficient(balanceOf[from]);
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
        emit Transfer(from, to, amount);
    }
}

/// A constant-product pool of two tokens, with a fee of 0.3%.
contract Pool {
    Token public immutable base;
    Token public immutable quote;
    uint256 public totalShares;
    mapping(address => uint256) public shares;

    constructor(Token first, Token second) {
        (base, quote) = (first, second);
    }

    function reserves() public view returns (uint256, uint256) {
        return (base.balanceOf(address(this)), quote.balanceOf(address(this)));
    }

    function deposit(uint256 amount) external returns (uint256 minted) {
        (uint256 x, uint256 y) = reserves();
        minted = totalShares == 0 ? amount : (amount * totalShares) / x;
        base.transferFrom(msg.sender, address(this), amount);
        quote.transferFrom(msg.sender, address(this), totalShares == 0 ? amount : (amount * y + x - 1) / x);
        shares[msg.sender] += minted;
        totalShares += minted;
    }

    function withdraw(uint256 burned) external {
        (uint256 x, uint256 y) = reserves();
        shares[msg.sender] -= burned;
        base.transfer(msg.sender, (burned * x) / totalShares);
        quote.transfer(msg.sender, (burned * y) / totalShares);
        totalShares -= burned;
    }

    function swap(bool sellsBase, uint256 amount, uint256 minimum) external returns (uint256 out) {
        (Token sold, Token bought) = sellsBase ? (base, quote) : (quote, base);
        uint256 net = amount * 997;
        out = (net * bought.balanceOf(address(this))) / (sold.balanceOf(address(this)) * 1000 + net);
        require(out >= minimum, "slippage");
        sold.transferFrom(msg.sender, address(this), amount);
        bought.transfer(msg.sender, out);
    }
}
