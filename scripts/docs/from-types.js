import ts from "typescript";

const { TypeFlags, SymbolFlags } = ts;

/** JSON Schemas of types that `file` exports. The runtime has no dependencies, so its formats are types, not zod. */
export function schemasOfTypes(file, names) {
  const program = ts.createProgram([file], { strict: true, types: [], lib: ["lib.es2023.d.ts"] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  function union(types, defs) {
    const members = types
      .filter(({ flags }) => !(flags & TypeFlags.Undefined))
      .map((each) => convert(each, defs));
    const constants = members.filter((each) => "const" in each).map((each) => each.const);
    const options = members.filter((each) => !("const" in each));
    if (constants.length > 0) options.push({ enum: constants.sort() });
    return options.length === 1 ? options[0] : { anyOf: options };
  }

  function object(type, defs) {
    const members = type.getProperties();
    const rest = type.getStringIndexType();
    const property = (member) => {
      const description = ts.displayPartsToString(member.getDocumentationComment(checker));
      return [
        member.name,
        { ...(description && { description }), ...convert(checker.getTypeOfSymbol(member), defs) },
      ];
    };
    return {
      type: "object",
      properties: Object.fromEntries(members.map(property)),
      required: members.filter(({ flags }) => !(flags & SymbolFlags.Optional)).map(({ name }) => name),
      ...(rest && { additionalProperties: convert(rest, defs) }),
    };
  }

  function convert(type, defs) {
    if (type.flags & TypeFlags.Unknown) return {};
    if (type.isUnion()) return union(type.types, defs);
    if (type.isLiteral()) return { const: type.value };
    if (type.flags & TypeFlags.BooleanLiteral) return { const: checker.typeToString(type) === "true" };
    if (type.flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.Null))
      return { type: checker.typeToString(type) };
    if (checker.isArrayType(type)) return { type: "array", items: convert(type.getNumberIndexType(), defs) };
    if (checker.isTupleType(type))
      return {
        type: "array",
        prefixItems: checker.getTypeArguments(type).map((each) => convert(each, defs)),
      };
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      throw new Error(`${checker.typeToString(type)} has no JSON Schema.`);
    if (!type.isClassOrInterface()) return object(type, defs);
    const { name } = type.symbol;
    if (!(name in defs)) {
      // Claimed first, as a type may contain itself.
      defs[name] = {};
      defs[name] = object(type, defs);
    }
    return { $ref: `#/$defs/${name}` };
  }

  return names.map((name) => {
    const $defs = {};
    const symbol = checker.getAliasedSymbol(exported.find((each) => each.name === name));
    return { ...object(checker.getDeclaredTypeOfSymbol(symbol), $defs), $defs };
  });
}
