// Writes api.txt: every export of the built package with its public members and their types. It needs a build.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

const entry = 'dist/types/index.d.ts';
const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ');
const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules');
const isHidden = (member) =>
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private ||
  (member.name && ts.isPrivateIdentifier(member.name));

const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
  .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

/** The members of a class or interface, with those of its bases that are not exported themselves. */
function membersOf(node) {
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) =>
    types.map((type) => checker.getTypeAtLocation(type).symbol),
  );
  const inherited = bases
    .filter((base) => base && !exported.includes(base))
    .flatMap((base) => base.declarations.filter(isOurs));
  const own = (node.members ?? []).filter((member) => !isHidden(member)).map(print);
  const isConstructor = (member) => member.startsWith('constructor');
  return [
    ...own,
    ...inherited
      .flatMap(membersOf)
      .filter(
        (member) => !(own.some(isConstructor) && isConstructor(member)) && !/^(protected )?abstract/.test(member),
      ),
  ];
}

const lines = exported.flatMap(({ declarations }) =>
  declarations.flatMap((node) => {
    const text = print(node).replace(/^export (declare )?/, '');
    if (!node.members) return [text];
    const heading = node
      .getText()
      .slice(0, node.members.pos - 1 - node.getStart())
      .replace(/^export (declare )?/, '');
    return [
      heading.replace(/\s+/g, ' ').trim(),
      ...[...new Set(membersOf(node))].sort().map((member) => `  ${member}`),
    ];
  }),
);
writeFileSync('api.txt', `${lines.join('\n')}\n`);
