import { describe, expect, test } from 'vitest'
import { compileText } from '../../test/support/chain.js'
import { CompileError, compile } from '../index.js'

const state = `suint256 s; uint256 p; sbool sb; saddress sa; sbytes st; bytes pt; suint256[] sl; uint256[] pl;
struct M { suint256 s; uint256 p; } M m; M m2; mapping(uint256 => uint256) map; event E(uint256 v); event B(bytes v);
function takesPlain(uint256) internal {} function takesShielded(suint256) internal {}
type U is suint256; U u; M[] ms; struct N { uint256 p; M[2][] deep; } N n; function pair() internal returns (suint256, uint256) {} modifier needs(uint256) { _; }`

/** Compiles members of a contract, where ‸ marks the place that a message must point at. */
async function check(members, options) {
  const text = `abstract contract T {\n${state}\n${members.replace('‸', '')}\n}`
  const found = await compileText(text, options).then(
    ({ warnings }) => warnings.filter(({ code }) => !/^\d+$/.test(code)),
    (error) => error.diagnostics ?? Promise.reject(error),
  )
  const place = { file: 'Test.sol', line: 8, column: members.indexOf('‸') + 1 }
  return { found, place }
}
const inBody = (statements) => `function f() internal { ${statements} }`

describe('errors', () => {
  const cases = {
    'implicit-conversion': [
      ...[
        'p = ‸s;',
        's = ‸p;',
        'p += ‸s;',
        's += ‸p;',
        'uint256 x = ‸s + s;',
        'bool x = ‸sb;',
        'bool x = ‸!sb;',
        's = ‸s + p;',
        'sb = ‸sa == msg.sender;',
        's = ‸p > 0 ? s : p;',
        'p = ‸1 << s;',
        'p = ‸m.s;',
        'p = ‸sl[0];',
        'pl = ‸sl;',
        'sl = ‸pl;',
        'uint256[] storage x = ‸sl;',
        'pt = ‸st;',
        'st = ‸pt;',
        'pl.push(‸s);',
        'sl.push(‸p);',
        'pt.push(‸st[0]);',
        'takesPlain(‸s);',
        'takesShielded(‸p);',
        'm = M({p: ‸s, s: s});',
        '(p, s) = (‸s, s);',
        '(p, p) = ‸pair();',
        '(uint256 x, ) = p > 0 ? (p, p) : (‸s, p);',
        '((p, s), p) = ((‸s, s), p);',
        'emit E(‸s);',
        'p = ‸type(suint256).max;',
        'p = ‸unsafe_rng_u256();',
        'p = ‸abi.decode(pt, (suint256));',
        'p = ‸addmod(s, s, s);',
        'pl = ‸[s, s];',
        'payable(msg.sender).transfer(‸s);',
        'msg.sender.call{value: ‸s}("");',
        'function(uint256) internal g = ‸takesShielded;',
        'abi.encodeCall(this.ext, ‸(s));',
        'pt = ‸abi.encode(s);',
        'emit B(‸abi.encode(m));',
        'pt = ‸bytes.concat(st, pt);',
        'address payable x = ‸payable(sa);',
        'p = ‸U.unwrap(u);',
        'u = U.wrap(‸p);',
        'bytes(st)[0] = ‸st[0];',
      ].map((statements) => `${inBody(statements)} function ext(uint256) external {}`),
      'uint256 copy = ‸s;',
      'function f(suint256) external { emit B(‸msg.data); }',
      'function f() external returns (uint256) { return ‸s; }',
      'function f() internal needs(‸s) {}',
    ],
    'exposed-type': [
      '‸suint256 public x;',
      '‸mapping(address => M) public x;',
      '‸suint256 constant x = 1s;',
      '‸suint256 immutable x;',
      'event X(‸sbool flag);',
      'event X(‸U value);',
      '‸U public x;',
      'event X(‸M[] all);',
      'function f() external returns (‸saddress) {}',
      'function f() public returns (uint256, ‸M memory) {}',
    ],
    'shielded-address': [inBody('p = ‸sa.balance;'), inBody('‸payable(sa).transfer(1);')],
    'public-store': [
      inBody('assembly { ‸sstore(s.slot, 1) }'),
      inBody('bytes storage x = bytes(st); assembly { ‸sstore(x.slot, 1) }'),
    ],
    unsupported: [
      '‸suint256 transient x;',
      inBody('‸sbytes(pt).push(st[0]);'),
      inBody('‸sbytes(pt)[0] = st[0];'),
      inBody('‸(p > 0 ? bytes(st) : pt)[0] = 0;'),
      inBody('bytes storage x = pt; x = ‸bytes(st);'),
      inBody('bytes storage x = bytes(st); x = ‸pt;'),
      inBody('bytes storage x = bytes(st); bytes storage y = pt; y = ‸x;'),
      inBody('bytes storage x = ‸p > 0 ? bytes(st) : pt;'),
      `${inBody('bytes storage x = bytes(st); g(‸x);')} function g(bytes storage) internal {}`,
      'function f() internal returns (bytes storage) { bytes storage x = bytes(st); return ‸x; }',
      inBody('‸(m, m2) = (m2, m);'),
      inBody('for (;; ‸(s, p) = (s, p)) {}'),
      inBody('‸(st.push(), p) = (st[0], p);'),
      inBody('M memory k; ‸(m.p, m) = (1, k);'),
      inBody('M memory k; ‸(k.p, m) = (1, k);'),
    ],
  }
  const rows = Object.entries(cases).flatMap(([code, all]) => all.map((members) => [code, members]))

  test.each(rows)('%s: %s', async (code, members) => {
    const { found, place } = await check(members)
    expect(found).toMatchObject([{ severity: 'error', code, ...place }])
  })

  test('an override must keep the shielding of what it returns', async () => {
    const text = `contract A { function f() internal virtual returns (suint8) {} }
      contract B is A { function f() internal override returns (uint8) {} }`
    await expect(compileText(text)).rejects.toThrow(
      'has uint8 where the function that it overrides has suint8',
    )
  })

  test('a getter does not stand for a function with a shielded parameter', async () => {
    const text = `interface I { function f(saddress) external view returns (uint8); }
      contract C is I { mapping(address => uint8) public override f; }`
    await expect(compileText(text)).rejects.toThrow('that it overrides has saddress')
  })

  test('ABI coder v1 is refused in a shielded file, and kept in a plain one', async () => {
    const text = 'pragma abicoder v1; contract A { function f(sbool) external {} }'
    await expect(compileText(text)).rejects.toMatchObject({
      line: 3,
      message: expect.stringContaining('coder v1'),
    })
    expect((await compileText(text.replace('sbool', 'bool'))).contracts).toHaveProperty('A')
  })

  test('runtimeCode is refused by name', async () => {
    const text = 'contract A { suint8 s = 1s; } contract B { bytes code = type(A).runtimeCode; }'
    await expect(compileText(text)).rejects.toThrow('Set the variable in the constructor')
  })

  test.each([
    ['f(s);', 'No implicit conversion from suint256 to uint256'],
    ['bool b = f(1);', 'uint256 is not implicitly convertible to expected type bool'],
  ])('overloads elsewhere do not change the message for %s', async (statement, message) => {
    const text = `contract A { function f(uint256) public {} function f(suint256) public {} }
      contract B { suint256 s; function f(uint256) public returns (uint256) { ${statement} } }`
    await expect(compileText(text)).rejects.toThrow(message)
  })

  test('a shielded function does not implement a plain one', async () => {
    const text =
      'interface I { function f(uint8) external; } contract C is I { function f(suint8) external {} }'
    await expect(compileText(text)).rejects.toThrow('should be marked as abstract')
  })

  test('an error has a place, an excerpt and a caret', async () => {
    const error = await compileText('contract T {\n\tsuint8 s; /* é🥜 */ uint8 p = s;\n}').catch(
      (thrown) => thrown,
    )
    expect(error).toBeInstanceOf(CompileError)
    expect(error).toMatchObject({ file: 'Test.sol', line: 4, column: 31 })
    expect(error.message).toBe(
      [
        'Test.sol:4:31: error: No implicit conversion from suint8 to uint8: a value changes between shielded and plain only by an explicit cast.',
        ' 4 | \tsuint8 s; /* é🥜 */ uint8 p = s;',
        `   | \t${' '.repeat(29)}^`,
      ].join('\n'),
    )
  })

  test.each(['uint8', 'suint8'])('a pinned version says how to go on, beside %s', async (type) => {
    const sources = { 'Old.sol': `pragma solidity 0.8.19; contract A { ${type} x; }` }
    await expect(compile({ sources })).rejects.toThrow(
      /Old.sol:1:1: .* has only Solidity 0\.8\.\d+\. Widen the pragma/,
    )
  })

  test('compile() says what it needs', async () => {
    await expect(compile({ sources: {} })).rejects.toThrow('needs Solidity text by file name')
    await expect(compileText('', { optimizer: { runs: -1 } })).rejects.toThrow('whole number')
  })
})

describe("solc's own messages use the user's names", () => {
  test.each([
    [inBody('sb = ‸s;'), 'Type suint256 is not implicitly convertible to expected type sbool.'],
    [inBody('sb = ‸p;'), 'Type uint256 is not implicitly convertible to expected type sbool.'],
    [
      inBody('‸suint8 x = s;'),
      'Type suint256 is not implicitly convertible to expected type suint8.',
    ],
    [
      inBody('‸uint8 x = 5s + s;'),
      'Type suint256 is not implicitly convertible to expected type uint8.',
    ],
    [inBody('‸sa.nope();'), 'lookup in saddress.'],
    [inBody('‸sa.transfer(1);'), 'not "saddress"'],
    [inBody('sa = ‸sl;'), 'Type suint256[] storage ref is not'],
    [inBody('sb = ‸st;'), 'Type sbytes storage ref is not'],
    [inBody('s = 1s; hkdf(pt); ‸hkfd(pt);'), 'Undeclared identifier'],
    [inBody('suint256 x = 1s ‸2s;'), "Expected ';'"],
    [inBody('assembly { pop(‸cload(1, 2)) }'), 'Function "cload" expects 1 arguments'],
    ['function f() internal pure { ‸s; }', 'declared as pure'],
  ])('%s', async (members, message) => {
    const { found, place } = await check(members)
    expect(found).toMatchObject([{ ...place, message: expect.stringContaining(message) }])
    expect(found[0].excerpt).toBe(members.replace('‸', ''))
    expect(found[0].message).not.toContain('shieldkit')
  })
})

describe('warnings', () => {
  test.each([
    ['shielded-key', 'mapping(‸saddress => uint256) x;'],
    ['shielded-key', inBody('p = map[‸s];')],
    ['shielded-key', inBody('s = sl[‸s];')],
    ['plain-literal', inBody('s = ‸1;')],
    ['plain-literal', inBody('s = s + ‸2 * 3;')],
    ['plain-literal', inBody('require(s > ‸0);')],
    ['plain-literal', inBody('sb = ‸true;')],
    ['plain-comparison', 'function f() external view returns (bool) { return ‸s > s; }'],
    ['plain-comparison', inBody('bool x = ‸s > s && s != s;')],
    ['plain-length', inBody('p = ‸sl.length - 1;')],
    ['plain-encoding', inBody('bytes32 x = ‸keccak256(abi.encode(s));'), 'shielded-encoding'],
    ['leak-branch', inBody('if (‸sb) p = 1;')],
    ['leak-branch', inBody('while (‸s < s) {}')],
    ['leak-branch', inBody('for (uint256 i; ‸i < sl.length; ++i) {}'), 'plain-length'],
    ['leak-branch', inBody('p = ‸sb ? 1 : 2;')],
    ['leak-branch', inBody('sb = ‸sb && sbool(p++ > 0);')],
    ['leak-branch', `${inBody('sb = ‸sb || g();')} function g() internal returns (sbool) {}`],
    ['plain-length', inBody('suint256[] memory x = sl; p = ‸x.length * p;')],
    ['plain-length', inBody('sbytes memory x = st; emit E(‸x.length);')],
    ['plain-length', 'function f(sbytes memory x) public returns (uint256) { return ‸x.length; }'],
    [
      'plain-encoding',
      inBody('(s, p) = abi.decode(‸st, (suint256, uint256));'),
      'shielded-encoding',
    ],
    ['leak-assembly', inBody('suint256 x; assembly { sstore(1, ‸add(x, 1)) }')],
    ['leak-assembly', inBody('assembly { let x := cload(0) log1(0, 0, ‸x) }')],
    ['leak-assembly', inBody('sbytes memory x; assembly { tstore(0, ‸mload(x)) }')],
    [
      'leak-assembly',
      inBody(
        'assembly { function get() -> a { a := cload(0) } function put(b) { sstore(1, ‸b) } put(get()) }',
      ),
    ],
    ['wrong-opcode', inBody('assembly { ‸cstore(p.slot, 1) }')],
    ['wrong-opcode', inBody('assembly { pop(‸sload(s.slot)) }')],
    ['copy-order', inBody('(suint256[] memory x, suint256 y) = (‸sl, sl.push());')],
    ['copy-order', inBody('(bytes memory x, uint256 y) = (bytes(‸st), p++);')],
    ['shielded-key', 'mapping(‸U => uint256) x;'],
    ['plain-length', inBody('p = ‸ms.length;')],
    ['plain-length', inBody('s = sl[‸sl.length - 1];')],
    ['plain-length', inBody('require(p < ‸n.deep.length);')],
    ['plain-length', inBody('new bytes(‸st.length);')],
    ['plain-length', inBody('pt = ‸abi.encode(ms.length);'), 'shielded-encoding'],
    ['shielded-encoding', inBody('p = abi.decode(abi.encode(‸s), (uint256));'), 'plain-encoding'],
    [
      'shielded-encoding',
      inBody('bytes memory x = abi.encodePacked(‸s); pt = x;'),
      'plain-encoding',
    ],
    ['shielded-encoding', inBody('st = abi.encode(p, ‸n);')],
    ['shielded-encoding', inBody('st = abi.encodeWithSelector(0, ‸u);')],
    ['shielded-encoding', inBody('st = abi.encodeWithSignature("f(sbool)", ‸s > s);')],
    [
      'shielded-encoding',
      `${inBody('st = abi.encodeCall(this.g, (p, ‸s));')} function g(uint256, suint256) external {}`,
    ],
    ['shielded-encoding', inBody('sbytes32 x = keccak256(‸st);')],
    ['shielded-encoding', inBody('msg.sender.call(‸st);')],
    ['shielded-encoding', inBody('s = abi.decode(pt, ‸(suint256));')],
    ['shielded-encoding', inBody('n = abi.decode(pt, ‸(N));')],
    ['shielded-error', 'error Short(uint256 p, ‸N[] deep);'],
    ['shielded-error', `${inBody('revert Short(‸s);')} error Short(suint256);`, 'shielded-error'],
    ['shielded-error', `${inBody('require(p > 0, Short(‸u));')} error Short(U);`, 'shielded-error'],
    ['shielded-call', inBody('‸sa.call{value: 1}("");')],
    ['shielded-call', inBody('‸payable(sa).staticcall("");')],
    ['shielded-call', inBody('‸sa.delegatecall("");')],
    ['wrong-opcode', inBody('assembly { pop(‸sload(ms.slot)) }')],
    ['wrong-opcode', inBody('assembly { ‸sstore(m.slot, 1) }')],
    ['wrong-opcode', inBody('assembly { ‸cstore(n.slot, 1) }')],
    ['wrong-opcode', inBody('assembly { let x := s.slot pop(‸sload(x)) }')],
    ['wrong-opcode', inBody('assembly { ‸cstore(1, 1) }')],
    ['wrong-opcode', inBody('assembly { ‸cstore(0x05, 1) }')],
    ['wrong-opcode', inBody('assembly { cstore(8, 1) ‸cstore(9, 1) }')],
    ['wrong-opcode', inBody('assembly { pop(‸sload(6)) pop(sload(7)) }')],
    ['wrong-opcode', inBody('assembly { ‸sstore(0, 1) }')],
    ['wrong-opcode', inBody('assembly { cstore(99, sload(99)) pop(‸sload(0x63)) }')],
    ['wrong-opcode', inBody('assembly { cstore(99, 1) } assembly { ‸sstore(99, 2) }')],
    ['shielded-cast', `${inBody('Side x = ‸Side(s);')} enum Side { Buy, Sell }`],
    ['shielded-cast', inBody('p = ‸uint64(7s);'), 'leak-literal'],
    ['shielded-cast', inBody('int8 x = ‸int8(-(7s));'), 'leak-literal'],
    ['shielded-cast', inBody('bytes4 x = ‸bytes4(st);')],
    ['shielded-cast', inBody('sbytes4 x = ‸sbytes4(st);')],
    ['shielded-function-type', 'function(uint8, ‸M memory) external listener;'],
    ['leak-conversion', inBody('T x = ‸T(sa);')],
    ['leak-conversion', inBody('pl = ‸uint256[](sl);')],
    ['leak-conversion', inBody('pt = ‸sa.code;')],
    ['leak-conversion', inBody('st = ‸sa.code;')],
    ['leak-conversion', inBody('p = ‸sa.code.length;')],
    ['leak-conversion', inBody('bool x = keccak256(‸sa.code) == blockhash(1);')],
    ['leak-conversion', inBody('emit B(abi.encode(‸sa.codehash));')],
    ['plain-comparison', inBody('bool x = ‸sa.codehash == 0 && s > s;'), 'leak-conversion'],
    ['leak-literal', inBody('st = ‸"text";')],
    ['leak-exponent', inBody('s = s ** ‸s;')],
    ['leak-literal', inBody('s = ‸42s;')],
    ['leak-constructor', 'constructor(‸suint256 x) { s = x; }'],
  ])('%s: %s', async (code, members, ...alongside) => {
    const { found, place } = await check(members)
    expect(found).toContainEqual(expect.objectContaining({ severity: 'warning', code, ...place }))
    expect(found.map((each) => each.code).sort()).toEqual([code, ...alongside].sort())

    // ssolc only warns of a leak, and has no copy-order to warn of.
    const severity = /^(leak|copy)-/.test(code) ? 'warning' : 'error'
    if (severity === 'warning' && alongside.length > 0) return
    const strict = await check(members, { strict: true })
    expect(strict.found).toContainEqual(expect.objectContaining({ severity, code, ...place }))
  })

  test('a length that was once public can still be used wherever a plain number can', async () => {
    const { found } = await check(
      `using L for uint256; error Big(uint256); bytes32 h; bool pb;
      function g() external view returns (uint256, bool) { return (ms.length, ms.length == 0); }
      ${inBody(`p = ms.length; p += ms.length; p <<= ms.length; p = 2 ** ms.length + (p << ms.length);
        pl = [ms.length, 1]; pl = new uint256[](ms.length); pl.push(ms.length); map[ms.length] = 1;
        h = keccak256(abi.encode(ms.length, p)); emit B(abi.encodePacked(ms.length)); emit E(ms.length - p);
        pb = pb && ms.length > 0; pb = s > s || ms.length > p; p = pb ? ms.length : p; p = addmod(ms.length, p, 3);
        (p, pb) = (ms.length, !(ms.length > 0)); m = M(s, ms.length); takesPlain(ms.length.twice());
        p = abi.decode(abi.encode(ms.length), (uint256)); msg.sender.call{value: ms.length}(abi.encode(ms.length));
        if (ms.length > 9) revert Big(ms.length);`)} }
      library L { function twice(uint256 x) internal pure returns (uint256) { return 2 * x; }`,
    )
    expect(found.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(found.map(({ code }) => code)).toContain('plain-length')
  })

  test('explicit code gets none', async () => {
    const { found } = await check(
      inBody(`s = suint256(p) + suint256(1); p = uint256(s); require(s > s); s <<= 2; s = s ** 2;
        sl[uint256(sl.length) - 1] = s; p = uint256(sl.length); sb = !sb && s == s; (s, p) = pair();
        suint256[] memory x = sl; for (uint256 i; i < uint256(x.length); ++i) p = uint256(x.length);
        s = ms.length; s = U.unwrap(u); pt = abi.encode(uint256(s), msg.data.length); address(sa).call(pt);
        s = unsafe_rng_u256(); pt = aes_gcm_encrypt(unsafe_rng_b32(), 0, pt);
        assembly { cstore(s.slot, cload(s.slot)) sstore(p.slot, sload(p.slot)) cstore(ms.slot, 0) }`),
      { strict: true },
    )
    expect(found).toEqual([])
  })
})
